/** Makes a command of each of the operator's operations: its path's parts are arguments, and its fields flags. */
import type { Static, TObject, TSchema } from '@sinclair/typebox';
import { Command, Option } from 'commander';
import { checked } from '../accounts/fields';
import { messageOf, UserError } from '../errors';
import { PARAMS, paramsOf, type Operation, type Params, type Topic } from '../operator/operation';
import { operatorCommand, table } from './operator';
import { readSecrets } from './secrets';

interface Field {
  /** The object that it is a part of, if any. */
  within?: string;
  name: string;
  schema: TSchema;
  option: Option;
}

const flagOf = (name: string): string =>
  name
    .replace(/^nUID$/, 'nuid')
    .replace(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3-$2$4')
    .toLowerCase();

const kindsOf = (schema: TSchema): string[] => (schema.anyOf ?? [schema]).map((one: TSchema) => one.type);

function fieldsOf(input: TObject, within?: string): Field[] {
  return Object.entries(input.properties).flatMap(([name, schema]) => {
    if (schema.type === 'object') return within ? [] : fieldsOf(schema as TObject, name);
    const flag = [within, name].flatMap((part) => (part ? flagOf(part) : [])).join('-');
    const help = `${schema.description}${schema.writeOnly ? '; - reads a line of standard input' : ''}`;
    return { within, name, schema, option: new Option(`--${flag} <value>`, help) };
  });
}

/** What does not read as its field's type is left as text, for the check to name. */
function valueOf(schema: TSchema, text: string): unknown {
  const [kind] = kindsOf(schema);
  if (kind === 'array') return text.split(/[\s,]+/).filter(Boolean);
  if (kind === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
  return kind === 'integer' && /^\d+$/.test(text) ? Number(text) : text;
}

async function inputOf(fields: Field[], flags: Record<string, string>): Promise<object> {
  const input: Record<string, unknown> = {};
  const given = Object.keys(flags).flatMap((name) =>
    fields.filter(({ option }) => option.attributeName() === name),
  );
  const textOf = ({ option }: Field): string => flags[option.attributeName()]!;
  const asked = given.filter((field) => field.schema.writeOnly && textOf(field) === '-');
  const secrets = await readSecrets(asked.map(({ option }) => option.long!));
  for (const field of given) {
    const text = secrets[asked.indexOf(field)] ?? textOf(field);
    const target = (field.within ? (input[field.within] ??= {}) : input) as typeof input;
    target[field.name] = valueOf(field.schema, text);
  }
  for (const cleared of flags.clear?.split(',') ?? []) {
    const field = fields.find(({ name, option }) => name === cleared || option.long === `--${cleared}`);
    if (!field || !kindsOf(field.schema).includes('null'))
      throw new UserError(`--clear cannot empty "${cleared}"`);
    input[field.name] = null;
  }
  return input;
}

/** The check names a field, which was typed as a flag. */
function checkedFlags(schema: TObject, fields: Field[], input: object): Static<TObject> {
  try {
    return checked(schema, input);
  } catch (error) {
    const [path, ...rest] = messageOf(error).split(' ');
    const field = fields.find(({ within, name }) => (within ? `${within}.${name}` : name) === path);
    if (field) throw new UserError([field.option.long, ...rest].join(' '));
    const needed = fields.filter(
      ({ within, name }) => within === path && schema.properties[path!]?.required?.includes(name),
    );
    throw needed.length > 0
      ? new UserError(`Give ${needed.map(({ option }) => option.long).join(', ')}`)
      : error;
  }
}

function cell(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '-');
  if (Array.isArray(value)) return value.join(' ') || '-';
  return Object.entries(value)
    .map(([name, part]) => `${name}=${part ?? 'unlimited'}`)
    .join(' ');
}

function linesOf(answer: { total?: number; items?: Record<string, unknown>[] }, columns: string[]): string[] {
  const { total = 0, items } = answer;
  if (!items)
    return table(
      Object.entries(answer).flatMap(([name, value]) => (value === undefined ? [] : [[name, cell(value)]])),
    );
  if (total === 0) return ['There are none.'];
  const more =
    items.length < total ? [`${items.length} of ${total}. Use --offset and --limit for the rest.`] : [];
  return [...table([columns, ...items.map((item) => columns.map((name) => cell(item[name])))]), ...more];
}

const examples = (topic: Topic, operations: Operation[]): string =>
  `\nExamples:\n${operations.map(({ command }) => `  tenfoot ${topic.name} ${command}`).join('\n')}`;

function commandOf(topic: Topic, operation: Operation): Command {
  const fields = fieldsOf(operation.input);
  const names = paramsOf(operation);
  const command = operatorCommand<Record<string, string>>(
    operation.command.split(' ')[0]!,
    async (headend, args, flags) => {
      const params = Object.fromEntries(names.map((name, at) => [name, args[at]])) as Params;
      const json = await operation.run(
        headend,
        params,
        checkedFlags(operation.input, fields, await inputOf(fields, flags)),
      );
      return { json, lines: linesOf(json, topic.columns) };
    },
  );
  for (const name of names) command.argument(`<${name}>`, PARAMS[name]);
  for (const { option } of fields) command.addOption(option);
  if (!operation.creates && fields.some(({ schema }) => kindsOf(schema).includes('null'))) {
    command.option('--clear <fields>', 'the fields to empty, with commas between them');
  }
  return command.description(`${operation.summary}.`).addHelpText('after', examples(topic, [operation]));
}

export function topicCommand(topic: Topic): Command {
  const command = new Command(topic.name)
    .description(topic.description)
    .addHelpText('after', examples(topic, topic.operations));
  for (const operation of topic.operations) command.addCommand(commandOf(topic, operation));
  return command;
}
