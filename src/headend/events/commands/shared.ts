import { Command, InvalidArgumentError } from 'commander';
import { DAY, HOUR, MINUTE, SECOND } from '../../../core/time';
import { operatorCommand, table, type Outcome } from '../../cli/operator';
import type { Headend } from '../../headend';
import type { Times } from '../desk/fields';
import { removeEntry, setEntry, type Entry, type Ledger } from '../desk/ledger';

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };

export interface TimeFlags {
  start?: string;
  end?: string;
}

export function withTimes(command: Command): Command {
  return command
    .option('--start <time>', 'an ISO 8601 time with a zone, `now`, or such as `now+10m` (s, m, h or d)')
    .option('--end <time>', 'the same');
}

export function timesFrom({ clock }: Headend, { start, end }: TimeFlags): Times {
  const absolute = (text: string | undefined): string | undefined => {
    const [relative, count = 0, unit = 's'] = /^now(?:([+-]\d{1,6})([smhd]))?$/.exec(text ?? '') ?? [];
    return relative ? new Date(clock.now() + Number(count) * UNITS[unit]!).toISOString() : text;
  };
  return { startTime: absolute(start), endTime: absolute(end) };
}

export function repeated(text: string, earlier: string[] = []): string[] {
  if (text === '') throw new InvalidArgumentError('It is empty.');
  return [...earlier, text];
}

function cell(value: unknown): string {
  if (Array.isArray(value)) return value.join(' ');
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.entries(value)
    .flatMap(([name, part]) => (part === undefined ? [] : `${name}=${part}`))
    .join(' ');
}

/** A column for each field that some entry has. */
export function shown(json: Entry | Entry[]): Outcome {
  const entries = [json].flat();
  const names = [...new Set(entries.flatMap(Object.keys))].filter((name) =>
    entries.some((entry) => cell(entry[name])),
  );
  const rows = entries.map((entry) => names.map((name) => cell(entry[name])));
  return { json, lines: rows.length > 0 ? table([names, ...rows]) : ['There are none.'] };
}

export async function set(ledger: Ledger, headend: Headend, id: string, input: object): Promise<Outcome> {
  return shown(await setEntry(ledger, headend, id, input));
}

export async function remove(ledger: Ledger, headend: Headend, id: string): Promise<Outcome> {
  await removeEntry(ledger, headend, id);
  return { json: { id }, lines: [`Removed the ${ledger.noun} ${JSON.stringify(id)}.`] };
}

/** A command named for a ledger, with `list`, `remove` and some of its own. Each shows its share of the examples. */
export function ledgerCommand(
  ledger: Ledger,
  description: string,
  own: Command[],
  examples: string[],
): Command {
  const { path, noun } = ledger;
  const list = operatorCommand('list', async ({ db }) => shown(await ledger.list(db)));
  const drop = operatorCommand('remove', (headend, [id]) => remove(ledger, headend, id!));
  const all = [...examples, 'list --json', `remove ${examples[0]!.split(' ')[1]}`];
  const help = (lines: string[]): string =>
    `\nExamples:\n${lines.map((line) => `  tenfoot ${path} ${line}`).join('\n')}`;
  const command = new Command(path).description(description).addHelpText('after', help(all));
  for (const part of [
    ...own,
    list.description(`List the ${path}.`),
    drop.description(`Remove one ${noun}.`).argument('<id>'),
  ]) {
    command.addCommand(
      part.addHelpText('after', help(all.filter((line) => line.startsWith(`${part.name()} `)))),
    );
  }
  return command;
}
