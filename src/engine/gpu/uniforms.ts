import {
  type ArrayDefinition,
  makeShaderDataDefinitions,
  makeStructuredView,
  type StructDefinition,
} from 'webgpu-utils';

export type Members = { [name: string]: number | number[] | number[][] | Members | Members[] };

/** A member that one side has and the other lacks is an error, not a silent 0. */
function checkNames({ fields }: StructDefinition, values: Members, path: string): void {
  const [wanted, given] = [fields, values].map((members) => Object.keys(members).sort().join());
  if (wanted !== given) throw new Error(`${path} has the members ${wanted}, but was given ${given}.`);
  for (const [name, { type }] of Object.entries(fields)) {
    const inner = (type as Partial<ArrayDefinition>).elementType ?? type;
    if (!('fields' in inner)) continue;
    for (const item of [values[name]].flat()) checkNames(inner as StructDefinition, item as Members, `${path}.${name}`);
  }
}

/** Makes a function that lays out values, by name, as a struct of this WGSL has them. */
export function packer(name: string, ...sources: string[]): (values: Members) => ArrayBuffer {
  let definition: StructDefinition | undefined;
  return (values) => {
    definition ??= makeShaderDataDefinitions(
      sources
        .join('\n')
        .match(/^struct [^}]*}/gm)
        ?.join('\n') ?? '',
    ).structs[name];
    checkNames(definition, values, name);
    const view = makeStructuredView(definition);
    view.set(values);
    return view.arrayBuffer as ArrayBuffer;
  };
}
