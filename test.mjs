// Runs every check: `node test.mjs`. Further arguments go to `dotnet test`, such as `--filter Reviews`.
// With --record, it first rewrites the fixtures of the public surface from the code as it is.
import { spawn } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(dirname(fileURLToPath(import.meta.url)));
process.env.DOTNET_NOLOGO = process.env.DOTNET_CLI_TELEMETRY_OPTOUT = '1';

// Dozens of short-lived processes start here, and spend most of their time compiling. These make them compile and spin less.
Object.assign(process.env, {
  DOTNET_TieredPGO: '0',
  DOTNET_EnableWriteXorExecute: '0',
  DOTNET_TC_CallCountThreshold: '400',
  DOTNET_ThreadPool_UnfairSemaphoreSpinLimit: '0',
});

// Solver processes take this priority. With the rest above it, one test would starve the solver of another.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

const results = join('artifacts', 'test-results');
const record = process.argv.includes('--record');
const testArguments = record ? ['--filter', 'PublicSurfaceTests'] : process.argv.slice(2);

const onPath = name => process.env.PATH.split(delimiter).map(folder => join(folder, name)).find(existsSync);
const hasBrowser = () => Boolean(process.env.WITP_BROWSER) || existsSync('/usr/bin/chromium');
const hasPostgres = () => Boolean(onPath('initdb') || onPath('initdb.exe')) || existsSync('/usr/lib/postgresql');

// Steps overlap, so each prints its output in one piece when it ends. `action` gets a function that runs a command.
async function step(title, action) {
  console.log(`== ${title}…`);
  const started = Date.now();
  const output = [];
  const passed = await action((command, ...args) => new Promise(resolve => {
    const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'] });
    [child.stdout, child.stderr].forEach(stream => stream.on('data', data => output.push(data)));
    child.on('error', error => output.push(Buffer.from(`${error.message}\n`)));
    child.on('close', code => resolve(code === 0));
  }));
  console.log(`${Buffer.concat(output)}== ${title}: ${passed ? 'done' : 'FAILED'} in ${Math.round((Date.now() - started) / 1000)} s\n`);
  return passed;
}

async function installTools(run) {
  // Ubuntu's chromium package is only a pointer to a snap, so there Playwright's own build serves better.
  const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  const missing = [
    ...(isDebian && !hasBrowser() ? ['chromium'] : []),
    ...(hasPostgres() ? [] : ['postgresql']),
    // The walk-through in docs/api.md runs as written.
    ...(process.platform === 'win32' ? [] : ['curl', 'jq'].filter(tool => !onPath(tool))),
  ];
  if (missing.length === 0) {
    return true;
  }

  const asRoot = process.getuid?.() === 0 ? [] : ['sudo'];
  const apt = (...args) => run(...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', ...args);
  const installed = onPath('apt-get')
    ? await apt('update') && await apt('install', '-y', '--no-install-recommends', ...missing)
    : Boolean(onPath('brew')) && await run('brew', 'install', ...missing);
  if (!installed) {
    console.log(`Install ${missing.join(' and ')}. PostgreSQL's initdb must be on the PATH.`);
  }
  return installed;
}

const installPlaywrightBrowser = () => step("Playwright's Chromium", run => run(
  process.execPath, 'tests/Witp.Browser.Tests/bin/Debug/net10.0/.playwright/package/cli.js', 'install', '--with-deps', '--only-shell', 'chromium'));

const checkFormat = () => step('Formatting (`dotnet format` mends it)', run => run(
  'dotnet', 'format', 'Witp.sln', '--verify-no-changes', '--no-restore'));

const test = project => step(project, run => run(
  'dotnet', 'test', join('tests', project, 'bin', 'Debug', 'net10.0', `${project}.dll`), '--logger', `trx;LogFileName=${project}.trx`,
  '--results-directory', results, '--blame-hang-timeout', '5m', '--blame-hang-dump-type', 'none', ...testArguments));

// Two at a time, so that one has the cores while the other waits for a server, a browser or a time limit.
async function inTwoLanes(jobs) {
  let passed = true;
  const lane = async () => {
    while (jobs.length > 0) {
      passed = await jobs.shift()() && passed;
    }
  };
  await Promise.all([lane(), lane()]);
  return passed;
}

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
const prepared = await Promise.all([
  step('Build, with analyzers', run => run('dotnet', 'build', 'Witp.sln', '-v', 'quiet')),
  step('Chromium, PostgreSQL, curl and jq', installTools),
]);
const ready = prepared.every(Boolean) && (hasBrowser() || await installPlaywrightBrowser());

const slowestFirst = ['Witp.Web.Tests', 'Witp.Browser.Tests', 'Witp.Solver.Tests'];
const projects = [...new Set([...slowestFirst, ...readdirSync('tests').filter(name => name.endsWith('.Tests'))])];
const checked = ready && await inTwoLanes([...projects.map(project => () => test(project)), ...(testArguments.length > 0 ? [] : [checkFormat])]);

const { passed, failed, skipped } = countTests();
console.log(`${skipped ? `${skipped} not run\n` : ''}${passed} passed, ${failed} failed`);
process.exit(checked && passed > 0 ? 0 : 1);
