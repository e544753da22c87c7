/**
 * Looks into the editor behind the window, which is found through React's own record of the command line. Tests use it
 * to wait, to read the state, and to put the drawing back. It answers no prompt: that is left to the mouse and keyboard.
 */
export async function inspect(page) {
  const handle = await page.locator('.command-line').evaluateHandle((element) => {
    let fiber = element[Object.keys(element).find((key) => key.startsWith('__reactFiber'))];
    while (!fiber.memoizedProps?.editor) fiber = fiber.return;
    const { editor } = fiber.memoizedProps;
    const { drawing, store, sheet, through, memory } = editor.workspace;
    return {
      editor,
      viewports: drawing.viewports,
      start: store.revision,
      space: [sheet?.name, through?.[0]],
      memory: structuredClone(memory),
    };
  });
  return {
    view: () => handle.evaluate(({ editor }) => editor.workspace.viewports.viewOf()),

    /** Goes back to how things were when the inspection began, as an unsaved change. */
    restore: () =>
      handle.evaluate((held) => {
        const { editor, viewports, start, space, memory } = held;
        const { workspace, runner } = editor;
        const { store } = workspace;
        while (store.revision !== start && store.undo());
        while (store.revision !== start && store.redo());
        if (store.revision !== start) throw new Error('The history no longer leads back to the start');
        store.changeView((draft) => Object.assign(draft, { viewports }));
        workspace.update((drawing) => ({ ...drawing, views: [...drawing.views] }));
        store.commit('Restore');
        if (space[0]) {
          workspace.show(space[0]);
          workspace.viewports.zoomToExtents(workspace.viewports.active.id);
        }
        workspace.show(...space);
        for (const key of Object.keys(workspace.memory)) delete workspace.memory[key];
        Object.assign(workspace.memory, structuredClone(memory));
        Object.assign(held, {
          turn: runner.queue,
          revision: workspace.store.revision,
          line: editor.log.at(-1)?.id ?? 0,
        });
      }),

    /** Waits until an input has reached the editor and been dealt with. The changes and errors are those since `restore`. */
    nextState: () =>
      handle.evaluate(async (held) => {
        const { runner, workspace } = held.editor;
        const pause = () => new Promise((done) => setTimeout(done));
        for (const began = performance.now(); runner.queue === held.turn; await pause())
          if (performance.now() - began > 20_000) throw new Error('The input did not reach the command');
        while (held.turn !== runner.queue) {
          held.turn = runner.queue;
          await held.turn;
          await pause();
        }
        const boxOf = (element) => element?.getBoundingClientRect().toJSON();
        const { prompt } = runner;
        return {
          running: runner.command !== undefined,
          prompt: prompt && { wants: prompt.wants, takesEnter: prompt.takesEnter, inPlace: Boolean(prompt.inPlace) },
          options: Object.fromEntries(
            [...document.querySelectorAll('.prompt .option')].map((button, i) => [prompt?.options[i], boxOf(button)]),
          ),
          done: boxOf(document.querySelector('.text-tools .primary')),
          surface: boxOf(document.querySelector('.viewport .surface')),
          covered: document.querySelector('[role=dialog], .start') !== null,
          crash: document.querySelector('[role=alertdialog]')?.textContent,
          elsewhere: document.querySelector('.tabs .tab[data-current=true]') !== document.querySelector('.tabs .tab'),
          changed: workspace.store.revision !== held.revision,
          errors: held.editor.log.filter(({ id, kind }) => id > held.line && kind === 'error').map(({ text }) => text),
        };
      }),

    /** Errors that are not refusals reach only the command line, so they are collected on their way to it. */
    async faults() {
      const faults = await handle.evaluateHandle(
        ({
          editor: {
            runner: { host },
          },
        }) => {
          const [found, { fail }] = [[], host];
          host.fail = (message, error) => {
            if (!['UserError', 'FileError'].includes(error?.name)) found.push(`${message}\n${error?.stack}`);
            fail(message, error);
          };
          return found;
        },
      );
      return () => faults.jsonValue();
    },

    entityCounts: () =>
      handle.evaluate(
        ({
          editor: {
            workspace: { drawing },
          },
        }) =>
          [drawing.entities, ...drawing.sheets.map(({ entities }) => entities)].map(
            (pages) => pages.flat().filter(Boolean).length,
          ),
      ),
  };
}
