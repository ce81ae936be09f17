// Fails if modules of a folder import one another, since what each sees at its start then depends on the order of loading.
import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import ts from 'typescript';

const folder = process.argv[2];
const imports = new Map(readdirSync(folder).filter(name => name.endsWith('.js')).map(name => [
  name,
  ts.preProcessFile(readFileSync(join(folder, name), 'utf8')).importedFiles.map(({fileName}) => join(fileName)),
]));
const cleared = new Set();

function visit(name, path) {
  if (path.includes(name)) {
    console.error(`Modules import one another: ${[...path.slice(path.indexOf(name)), name].join(' → ')}`);
    process.exit(1);
  }
  if (cleared.has(name)) return;
  imports.get(name)?.forEach(other => visit(other, [...path, name]));
  cleared.add(name);
}

for (const name of imports.keys()) visit(name, []);
