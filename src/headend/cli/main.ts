import { Command } from 'commander';
import { billingCommand, subscriptionsCommand } from '../commerce/desk/household-commands';
import { productsCommand } from '../commerce/desk/product-commands';
import { pagesCommand, segmentsCommand } from '../content-delivery/desk/commands';
import { contentoCommands } from '../contento/desk/commands';
import { messageOf, UserError } from '../errors';
import { regionsCommand } from '../events/commands/regions';
import { blackoutsCommand, eventsCommand, viewsCommand } from '../events/commands/schedule';
import { redactWithin } from '../net/redact';
import { TOPICS } from '../operator/topics';
import { packageVersion } from '../server/package-version';
import { importCommand } from './import';
import { serveCommand } from './serve';
import { sessionsCommand } from './sessions';
import { oneLine } from './terminal';
import { topicCommand } from './topics';

const EXAMPLES = `
Examples:
  tenfoot serve                           the demo service, at http://127.0.0.1:8080/
  tenfoot import channels.m3u guide.xml   your own channels and guide
  tenfoot accounts list                   your households
  tenfoot sessions list                   who is watching what
  tenfoot serve --help                    the flags of one command`;

function printFailure(message: string): void {
  process.stderr.write(`tenfoot: ${oneLine(message)}\n`);
}

const program = new Command('tenfoot')
  .description('A TV app for set-top boxes and smart TVs, with its own head-end.')
  .version(packageVersion())
  .addHelpText('after', EXAMPLES)
  .addCommand(serveCommand())
  .addCommand(importCommand())
  .addCommand(pagesCommand())
  .addCommand(segmentsCommand())
  .addCommand(regionsCommand())
  .addCommand(blackoutsCommand())
  .addCommand(eventsCommand())
  .addCommand(viewsCommand())
  .addCommand(productsCommand())
  .addCommand(subscriptionsCommand())
  .addCommand(billingCommand())
  .addCommand(sessionsCommand());
for (const topic of TOPICS) program.addCommand(topicCommand(topic));

for (const command of contentoCommands()) program.addCommand(command);

const withSubcommands = (command: Command): Command[] => [
  command,
  ...command.commands.flatMap(withSubcommands),
];

for (const command of withSubcommands(program)) {
  // Commander quotes a mistyped argument, which may be an address with a password.
  command.configureOutput({
    outputError: (text) => printFailure(redactWithin(text.replace(/^error: /, ''))),
  });
}

program.parseAsync().catch((error: unknown) => {
  printFailure(messageOf(error));
  if (process.env.TENFOOT_DEBUG && !(error instanceof UserError)) console.error(error);
  process.exitCode = 1;
});
