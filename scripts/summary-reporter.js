/** Ends a jest run on the line `N passed, N failed`. A file that cannot even load counts as one failure. */
module.exports = class SummaryReporter {
  onRunComplete(_, { numPassedTests, numFailedTests, numRuntimeErrorTestSuites }) {
    const line = `${numPassedTests} passed, ${numFailedTests + numRuntimeErrorTestSuites} failed\n`;
    process.once('exit', () => require('node:fs').writeSync(1, line));
  }
};
