import { Command } from 'commander';
import { addSourceOptions } from '../import/source-options';

export { addSourceOptions, sourceRequests, type SourceOptions } from '../import/source-options';

export function importCommand(): Command {
  return addSourceOptions(new Command('import').argument('<source...>'));
}
