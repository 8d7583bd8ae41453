module.exports = {
  testEnvironment: 'node',
  roots: ['test'],
  testMatch: ['**/*.test.ts'],
  // Jest would leave one core free, and much of a browser test is waiting.
  maxWorkers: Math.min(4, require('node:os').availableParallelism()),
  testTimeout: 60_000,
  // A dynamic import must name the built file.
  moduleNameMapper: { '^(\\.\\./.*/images/resize)\\.js$': '$1' },
  reporters: ['default', '<rootDir>/scripts/summary-reporter.js'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        tsconfig: {
          target: 'ES2022',
          module: 'commonjs',
          moduleResolution: 'node',
          esModuleInterop: true,
          resolveJsonModule: true,
          isolatedModules: true,
        },
      },
    ],
  },
};
