import type { Properties, TemplateAnswer, TemplateNode } from '../../wire/content-delivery';
import { Refusal } from '../errors';
import { say } from './format/file';
import { isShown, railAnswer, type Paging } from './rails';
import { MENU_ROOT, type Template } from './site';
import { isFor, mayOpen, type Visit } from './visit';

const TENANT = 'tenfoot';
/** A header template's rails come with their items: all its packs, and the start of any other rail. */
const WHOLE_HEADER: Paging = { offset: 0, limit: Infinity };
const FIRST_ITEMS: Paging = { offset: 0, limit: 20 };

/** What is not for this viewer is not found. */
export function findTemplate(visit: Visit, idOrName: string): Template {
  const { templates } = visit.site;
  const template =
    templates.get(idOrName) ??
    [...templates.values()].find((each) => say(each.title) === idOrName && mayOpen(visit, each));
  if (mayOpen(visit, template)) return template;
  throw new Refusal(404, 'not-found', `No template has the id or name "${idOrName}".`);
}

export function findRail(visit: Visit, template: string, railId: string): Template['rails'][number] {
  const rail = findTemplate(visit, template).rails.find(({ id }) => id === railId);
  if (rail && isFor(visit, rail)) return rail;
  throw new Refusal(404, 'not-found', `The template "${template}" has no rail "${railId}".`);
}

function propertiesOf({ id, opens = 'page', icon, tabs, properties = {} }: Template): Properties {
  if (id === MENU_ROOT) return properties;
  return { routeName: opens, ...(icon && { icon }), ...(tabs && { tabs: 'true' }), ...properties };
}

export function templateTree(visit: Visit, templates = visit.site.roots): TemplateNode[] {
  return templates
    .filter((template) => isFor(visit, template))
    .map((template) => ({
      id: template.id,
      tenant: TENANT,
      name: say(template.title),
      title: template.id === MENU_ROOT ? null : say(template.title, visit.locale),
      properties: propertiesOf(template),
      children: templateTree(visit, template.children),
    }));
}

export function flatTemplates(
  nodes: TemplateNode[],
): (Omit<TemplateNode, 'children'> & { children: string[] })[] {
  return nodes.flatMap(({ children, ...node }) => [
    { ...node, children: children.map(({ id }) => id) },
    ...flatTemplates(children),
  ]);
}

/** `down` pages the rails, and `across` the items of each. Without `across`, it is the summary. */
export async function templateAnswer(
  visit: Visit,
  template: Template,
  down: Paging,
  across?: Paging,
): Promise<TemplateAnswer> {
  const shown = template.rails.filter((rail) => isShown(visit, rail));
  const items = across ?? (shown.some((rail) => 'part' in rail) ? FIRST_ITEMS : undefined);
  const end = down.offset + down.limit;
  const rails = shown
    .slice(down.offset, end)
    .map((rail) => railAnswer(visit, rail, 'part' in rail ? WHOLE_HEADER : items));
  return {
    id: template.id,
    name: say(template.title),
    title: say(template.title, visit.locale),
    targets: template.only?.devices ?? [],
    properties: propertiesOf(template),
    rails: await Promise.all(rails),
    hasNext: shown.length > end,
  };
}
