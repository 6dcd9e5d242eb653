// Adds a migration for SQLite and the same one for PostgreSQL: `node scripts/add-migration.mjs AddOvertime`.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const name = process.argv[2];
if (!/^[A-Z][A-Za-z0-9]*$/.test(name ?? '')) {
  console.error('Name the migration in PascalCase: node scripts/add-migration.mjs AddOvertime');
  process.exit(2);
}

process.chdir(join(dirname(fileURLToPath(import.meta.url)), '..'));
const project = 'src/Witp.Data';
const version = readFileSync('Directory.Packages.props', 'utf8').match(/"Microsoft.EntityFrameworkCore.Sqlite" Version="([^"]+)"/)[1];
const dotnet = (args, env = {}) => execFileSync('dotnet', args, { stdio: 'inherit', env: { ...process.env, ...env } });

// The design-time package brings a whole compiler with it, so only this build refers to it.
const design = { AddingMigration: 'true' };
dotnet(['build', project, '-v', 'quiet'], design);
for (const provider of ['Sqlite', 'Postgres']) {
  const folder = `Storage/Migrations/${provider}`;
  dotnet(['tool', 'exec', '--yes', `dotnet-ef@${version}`, '--', 'migrations', 'add', name,
    '--project', project, '--context', `${provider}Context`, '--output-dir', folder, '--no-build'], design);

  // The generator writes byte order marks and makes its classes public.
  for (const file of readdirSync(join(project, folder)).map(file => join(project, folder, file))) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/^\uFEFF/, '').replaceAll('\r\n', '\n').replace('public partial class', 'internal partial class'));
  }
}
dotnet(['restore', project, '-v', 'quiet']);
