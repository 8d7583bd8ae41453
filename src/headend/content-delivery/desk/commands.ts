import { createReadStream } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Command } from 'commander';
import { operatorCommand, table, type Outcome } from '../../cli/operator';
import { note } from '../../cli/terminal';
import { messageOf, UserError } from '../../errors';
import type { Headend } from '../../headend';
import { pagesText } from '../../import/pages';
import { counted, Warnings } from '../../import/problems';
import { decoded } from '../../import/read/decode';
import { parse } from '../format/parse';
import { BadPages, problemText } from '../format/problems';
import { listSegments, membersOf, setMembership } from '../segments';
import { checkPages, reportOn } from './check';
import { exportPages, resetPages } from './store';

const PAGES_EXAMPLES = `
Examples:
  tenfoot pages export > pages.json5    the pages as they are, to start from
  tenfoot pages check pages.json5       every problem, with its line; changes nothing
  tenfoot import pages.json5            publish them
  tenfoot pages reset`;

const SEGMENTS_EXAMPLES = `
Examples:
  tenfoot segments add sport-fans demo neighbour
  tenfoot segments list sport-fans
  tenfoot segments remove sport-fans neighbour`;

async function check({ db }: Headend, [file]: string[]): Promise<Outcome> {
  const text = await pagesText(decoded(createReadStream(file!), undefined, new Warnings(file!))).catch(
    (error) => {
      throw new UserError(`Cannot read ${file}: ${error.code ?? messageOf(error)}`);
    },
  );
  try {
    const report = await reportOn(
      db,
      await checkPages(db, parse(text), { allowPrivate: true, folder: dirname(resolve(file!)) }),
    );
    const verdict = `${file} is good: ${counted(report.pages, 'page')} and ${counted(report.rails, 'rail')}.`;
    return { json: report, lines: [...report.warnings.map(problemText), verdict] };
  } catch (error) {
    if (!(error instanceof BadPages) || error.problems.length === 1) throw error;
    for (const problem of error.problems) note(problemText(problem));
    throw new UserError(`${file} has ${counted(error.problems.length, 'problem')}`);
  }
}

const withExamples = (group: Command, examples: string): Command => {
  for (const command of [group, ...group.commands]) command.addHelpText('after', examples);
  return group;
};

export function pagesCommand(): Command {
  const exporting = operatorCommand('export', async ({ db }) => ({ json: await exportPages(db), lines: [] }));
  const resetting = operatorCommand('reset', async (headend) => {
    const reset = await resetPages(headend);
    return {
      json: { reset },
      lines: [reset ? 'The head-end makes the pages again.' : 'There were no pages of your own.'],
    };
  });
  const group = new Command('pages')
    .description("Export, check or reset the app's pages.")
    .addCommand(
      exporting.description('Print the current pages as a pages file.').setOptionValue('json', true),
    )
    .addCommand(operatorCommand('check', check).description('Check a pages file.').argument('<file>'))
    .addCommand(resetting.description('Go back to the pages that the head-end makes.'));
  return withExamples(group, PAGES_EXAMPLES);
}

function membershipCommand(name: string, description: string, member: boolean): Command {
  return operatorCommand(name, async ({ db }, args) => {
    const [segment, accounts] = args as unknown as [string, string[]];
    await setMembership(db, segment, accounts, member);
    const members = await membersOf(db, segment);
    return { json: members, lines: [`${segment} has ${counted(members.length, 'account')}.`] };
  })
    .description(description)
    .argument('<segment>')
    .argument('<account...>', "an account's number, or the login of one of its users");
}

export function segmentsCommand(): Command {
  const listing = operatorCommand('list', async ({ db }, [segment]) => {
    const json = segment === undefined ? await listSegments(db) : await membersOf(db, segment);
    const rows = json.map((each) =>
      typeof each === 'string' ? [each] : [each.segment, counted(each.accounts, 'account')],
    );
    return { json, lines: rows.length > 0 ? table(rows) : ['None.'] };
  });
  const group = new Command('segments')
    .description('Put accounts in the segments that pages and rails are aimed at.')
    .addCommand(listing.description("List the segments, or one segment's accounts.").argument('[segment]'))
    .addCommand(membershipCommand('add', 'Put accounts in a segment.', true))
    .addCommand(membershipCommand('remove', 'Take accounts out of a segment.', false));
  return withExamples(group, SEGMENTS_EXAMPLES);
}
