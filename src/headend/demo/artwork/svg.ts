/** Shapes as SVG text. A shape with no fill takes its group's. */

export type Point = [x: number, y: number];
type Attributes = Record<string, string | number | undefined>;

const short = (value: number): number => Math.round(value * 100) / 100;

export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const text = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : value}"`);
  return `<${name}${text.join('')}>${children.join('')}</${name}>`;
}

/** `fill-opacity` costs nothing, where `opacity` has the renderer make a layer for each shape. */
function filled(name: string, geometry: Attributes, fill?: string, opacity?: number): string {
  return element(name, { ...geometry, fill, 'fill-opacity': opacity });
}

export function rect(
  x: number,
  y: number,
  width: number,
  height: number,
  fill?: string,
  opacity?: number,
): string {
  return filled('rect', { x, y, width, height }, fill, opacity);
}

export function rounded(
  x: number,
  y: number,
  width: number,
  height: number,
  rx: number,
  fill?: string,
  opacity?: number,
): string {
  return filled('rect', { x, y, width, height, rx }, fill, opacity);
}

export function circle(cx: number, cy: number, r: number, fill?: string, opacity?: number): string {
  return filled('circle', { cx, cy, r }, fill, opacity);
}

export function ellipse(
  cx: number,
  cy: number,
  rx: number,
  ry: number,
  fill?: string,
  opacity?: number,
): string {
  return filled('ellipse', { cx, cy, rx, ry }, fill, opacity);
}

export function path(d: string, fill?: string, opacity?: number): string {
  return filled('path', { d }, fill, opacity);
}

export function line(d: string, stroke: string, width: number, opacity?: number): string {
  const ends = { 'stroke-linecap': 'round', 'stroke-linejoin': 'round' };
  return element('path', {
    d,
    fill: 'none',
    stroke,
    'stroke-width': width,
    'stroke-opacity': opacity,
    ...ends,
  });
}

/** Path data for straight lines through points. */
export function through(points: Point[]): string {
  return `M${points.map(([x, y]) => `${short(x)} ${short(y)}`).join(' ')}`;
}

export function polygon(points: Point[], fill?: string, opacity?: number): string {
  return path(`${through(points)}Z`, fill, opacity);
}

/** Path data for an ellipse. Several in one path merge, with no seam where they overlap. */
export function oval(x: number, y: number, rx: number, ry = rx): string {
  const half = `a${short(rx)} ${short(ry)} 0 1 1`;
  return `M${short(x - rx)} ${short(y)}${half} ${short(2 * rx)} 0${half} ${short(-2 * rx)} 0Z`;
}

export function polar(x: number, y: number, radius: number, degrees: number): Point {
  const angle = (degrees * Math.PI) / 180;
  return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
}

export function group(attributes: Attributes, ...children: string[]): string {
  return element('g', attributes, ...children);
}

export function at(x: number, y: number, scale: number, ...children: string[]): string {
  return group({ transform: `translate(${short(x)} ${short(y)}) scale(${scale.toFixed(4)})` }, ...children);
}

export function turned(degrees: number, ...children: string[]): string {
  return group({ transform: `rotate(${short(degrees)})` }, ...children);
}

/** A drawing and its mirror image in x = 0. */
export function symmetric(...children: string[]): string {
  return children.join('') + group({ transform: 'scale(-1 1)' }, ...children);
}

export function times(count: number, draw: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => draw(index)).join('');
}

/** Tapering limbs. Each is a chain of joints, written `x,y,radius x,y,radius …`. */
export function limbs(...chains: string[]): string {
  const drawn = chains.flatMap((chain) => {
    const joints = chain.split(' ').map((joint) => joint.split(',').map(Number) as [number, number, number]);
    return joints.map(([x, y, r], index) => {
      const [toX, toY, toR] = joints[index + 1] ?? [x, y, r];
      const across = (Math.atan2(toY - y, toX - x) * 180) / Math.PI - 90;
      const sides = [
        polar(x, y, r, across),
        polar(toX, toY, toR, across),
        polar(toX, toY, -toR, across),
        polar(x, y, -r, across),
      ];
      return `${oval(x, y, r)}${through(sides)}Z`;
    });
  });
  return path(drawn.join(''));
}

export interface Frame {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A whole document that shows `frame`, `pixels` wide. */
export function svgDocument(frame: Frame, pixels: number, ...children: string[]): Buffer {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: [frame.x, frame.y, frame.width, frame.height].join(' '),
    width: Math.round(pixels),
    height: Math.max(1, Math.round((pixels * frame.height) / frame.width)),
    preserveAspectRatio: 'none',
  };
  return Buffer.from(element('svg', root, ...children));
}
