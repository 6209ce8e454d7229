import { type ESTree, type Plugin, parseAst, type Rolldown, Visitor } from 'vite';

interface Method {
  name: string;
  text: string;
}

const isThrees = (id: string): boolean => id.includes('/node_modules/three/');
const isOurs = (id: string): boolean => !id.includes('/node_modules/');

/** Whatever follows a dot or a quote may name a method, and so may whatever is destructured. */
const namesIn = (code: string): string[] =>
  code.replace(/^\s*\/\*\*[\s\S]*?\*\//gm, '').match(/(?<=[.'"`]|[{,] )\w+/g) ?? [];

function methodsIn(code: string): Method[] {
  const found: Method[] = [];
  const MethodDefinition = ({ kind, computed, key, start, end }: ESTree.MethodDefinition): void => {
    if (kind === 'method' && !computed && key.type === 'Identifier')
      found.push({ name: key.name, text: code.slice(start, end) });
  };
  new Visitor({ MethodDefinition }).visit(parseAst(code));
  return found;
}

const without = (code: string, methods: Method[]): string =>
  methods.reduce((rest, { text }) => rest.replace(text, ''), code);

/** By module, the methods of three that neither our code nor the rest of three's can reach by name. */
function findUnused(chunks: Rolldown.RenderedChunk[]): Map<string, Method[]> {
  const modules = chunks.flatMap(({ modules }) => Object.entries(modules));
  const methods = new Map<string, Method[]>();
  const used = new Set<string>();
  // three's own calls to it are all made while serialising, which only the worker for models begins.
  const useWithinThree = (code: string): void => {
    for (const name of namesIn(code)) if (name !== 'toJSON') used.add(name);
  };
  for (const [id, { code }] of modules) {
    if (code && isOurs(id)) for (const name of namesIn(code)) used.add(name);
    if (!code || !isThrees(id)) continue;
    const own = methodsIn(code);
    methods.set(id, own);
    useWithinThree(without(code, own));
  }
  const all = [...methods.values()].flat();
  // A set's loop also visits what is added on the way.
  for (const name of used) for (const method of all) if (method.name === name) useWithinThree(method.text);
  return new Map([...methods].map(([id, own]) => [id, own.filter(({ name }) => !used.has(name))]));
}

/** Bundlers keep every method of a class that is used. This drops those of three's that nothing in the build names. */
export function unusedMethods(): Plugin {
  let unused: Map<string, Method[]> | undefined;
  return {
    name: 'unused-methods',
    apply: 'build',
    renderStart(): void {
      unused = undefined;
    },
    renderChunk(code, { moduleIds }, _options, { chunks }): Rolldown.SourceDescription {
      unused ??= findUnused(Object.values(chunks));
      const methods = moduleIds.flatMap((id) => unused?.get(id) ?? []);
      return { code: without(code, methods), map: null };
    },
  };
}
