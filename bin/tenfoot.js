#!/usr/bin/env node
require('../dist/headend/cli/main.js');
