/** The `casement` command. Each job's code is loaded only when it is asked for. */

import { Command, CommanderError } from 'commander';
import { messageOf, UserError } from '../../app/base/errors';
import { version } from '../../package.json';
import { addFontFolder } from '../fonts/folders';
import type { SaveOptions } from './drawings';
import { addRenderOptions, dxfVersionOption, outputEndingIn, type RenderOptions, stepProtocolOption } from './options';
import { clearProgress } from './terminal';

const [FAILURE, WRONG_USAGE] = [1, 2];

const MODEL_FILE = [
  'a .casement, .dxf, .dwg, .step, .stp, .stl or .obj file',
  outputEndingIn('.casement', '.dxf', '.dwg', '.step', '.stp', '.stl', '.obj'),
] as const;
const AS_TEXT = ['--text', 'write STL as text'] as const;

const program = new Command('casement')
  .description('Draft in 2D and 3D. With no command, opens the editor.')
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .configureOutput({
    outputError: (text, write) =>
      write(
        `${text
          .trim()
          .replace(/^error/, 'casement')
          .replaceAll('\n', ' ')}\n`,
      ),
  })
  .argument('[file]', 'a drawing to open')
  .action(async (file?: string) => {
    process.exitCode = await (await import('../launcher/launch')).launch(file);
  });

addRenderOptions(program.command('render').description('draw a picture of a drawing').argument('<file>')).action(
  async (file: string, options: RenderOptions) => (await import('./render')).render(file, options),
);

program
  .command('convert')
  .description('save a drawing in another format')
  .argument('<file>')
  .argument('<out>', ...MODEL_FILE)
  .option(...AS_TEXT)
  .addOption(dxfVersionOption())
  .addOption(stepProtocolOption())
  .action(async (file: string, out: string, options: SaveOptions) =>
    (await import('./drawings')).convert(file, out, options),
  );

program
  .command('info')
  .description('describe a drawing')
  .argument('<file>')
  .option('--json', 'print JSON')
  .action(async (file: string, options: { json?: true }) => (await import('./info')).info(file, options.json === true));

program
  .command('run')
  .description('run a script of commands, and save the result')
  .argument('<script>')
  .option('--open <file>', 'start from this drawing')
  .requiredOption('-o, --output <out>', ...MODEL_FILE)
  .option(...AS_TEXT)
  .addOption(dxfVersionOption())
  .addOption(stepProtocolOption())
  .action(async (script: string, options: { open?: string; output: string } & SaveOptions) =>
    (await import('./run')).run(script, options),
  );

for (const command of [program, ...program.commands])
  command.option('--font-dir <folder>', 'look for fonts in this folder too (may be repeated)', addFontFolder);

// An interrupt goes through `process.exit`, whose handler removes any half-written file.
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));
process.stdout.on('error', () => process.exit());

program.parseAsync().catch((error: unknown) => {
  clearProgress();
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : WRONG_USAGE);
  console.error(error instanceof UserError ? error.message : `casement: unexpected error: ${messageOf(error)}`);
  process.exitCode = FAILURE;
});
