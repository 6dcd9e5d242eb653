// Runs every check: `node test.mjs`. Further arguments go to `dotnet test`, such as `--filter Reviews`.
// With --record, it first rewrites the fixtures of the public surface from the code as it is.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(dirname(fileURLToPath(import.meta.url)));
process.env.DOTNET_NOLOGO = process.env.DOTNET_CLI_TELEMETRY_OPTOUT = '1';

const results = join('artifacts', 'test-results');
const record = process.argv.includes('--record');
const testArguments = record ? ['--filter', 'PublicSurfaceTests'] : process.argv.slice(2);

const run = (command, ...args) => spawnSync(command, args, { stdio: 'inherit' }).status === 0;
const onPath = name => process.env.PATH.split(delimiter).map(folder => join(folder, name)).find(existsSync);

function step(title, action) {
  console.log(`\n== ${title}`);
  const started = Date.now();
  const passed = action();
  console.log(`== ${title}: ${passed ? 'done' : 'FAILED'} in ${Math.round((Date.now() - started) / 1000)} s`);
  return passed;
}

function aptInstall(name) {
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  const apt = (...args) => run(...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args);
  return Boolean(onPath('apt-get')) && apt('update') && apt('install', '-y', '--no-install-recommends', name);
}

function ensureBrowser() {
  // Ubuntu's chromium package is only a pointer to a snap, so there Playwright's own build serves better.
  const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (process.env.WITP_BROWSER || existsSync('/usr/bin/chromium') || (isDebian && aptInstall('chromium'))) {
    return true;
  }

  const playwright = 'tests/Witp.Browser.Tests/bin/Debug/net10.0/.playwright/package/cli.js';
  return run(process.execPath, playwright, 'install', '--with-deps', '--only-shell', 'chromium');
}

function ensurePostgres() {
  const installed = onPath('initdb') || onPath('initdb.exe') || existsSync('/usr/lib/postgresql');
  if (installed || aptInstall('postgresql') || (onPath('brew') && run('brew', 'install', 'postgresql'))) {
    return true;
  }

  console.log('Install PostgreSQL and put its initdb on the PATH.');
  return false;
}

// The walk-through in docs/api.md runs as written.
const ensureShellTools = () => process.platform === 'win32' || ['curl', 'jq'].every(tool => onPath(tool) || aptInstall(tool));

function countTests() {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const file of existsSync(results) ? readdirSync(results).filter(name => name.endsWith('.trx')) : []) {
    const counters = readFileSync(join(results, file), 'utf8').match(/<Counters [^>]*>/)[0];
    const [total, executed, passed] = ['total', 'executed', 'passed'].map(name => Number(counters.match(` ${name}="(\\d+)"`)[1]));
    counts.passed += passed;
    counts.failed += executed - passed;
    counts.skipped += total - executed;
  }
  return counts;
}

if (record) {
  process.env.WITP_RECORD = '1';
}

rmSync(results, { recursive: true, force: true });
const ready = step('Build, with analyzers', () => run('dotnet', 'build', 'Witp.sln', '-v', 'quiet'))
  && step('Browser, PostgreSQL, curl and jq', () => ensureBrowser() && ensurePostgres() && ensureShellTools());
const formatted = ready && (testArguments.length > 0
  || step('Formatting (`dotnet format` mends it)', () => run('dotnet', 'format', 'Witp.sln', '--verify-no-changes', '--no-restore')));

// One project at a time: the solver and the servers under test each use every core.
const tested = ready && step('Tests', () => run(
  'dotnet', 'test', 'Witp.sln', '--no-build', '-m:1', '--logger', 'trx', '--results-directory', results,
  '--blame-hang-timeout', '10m', '--blame-hang-dump-type', 'none', ...testArguments));

const { passed, failed, skipped } = countTests();
console.log(`\n${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`);
process.exit(formatted && tested && passed > 0 ? 0 : 1);
