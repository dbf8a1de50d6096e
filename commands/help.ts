import { echo } from '../src/chat/arguments.ts';
import { defineCommand } from '../src/chat/command.ts';
import { commandCard, overviewCard } from '../src/chat/help.ts';
import { UserError } from '../src/support/errors.ts';

const bareName = (typed: string): string => typed.replace(/^\//, '').toLowerCase();

export const helpCommand = defineCommand({
  name: 'help',
  description: 'The commands, or how to use one',
  scope: 'lookup',
  onlyWhenAddressed: true,
  options: {
    command: {
      type: 'text',
      description: 'The command to explain',
      rest: true,
      maxLength: 100,
      complete: async (typed, { commands }) =>
        commands
          .filter(({ name }) => name.startsWith(bareName(typed)))
          .map(({ name }) => ({ label: name, value: name })),
    },
  },
  examples: ['/help', '/help feature'],
  run({ command }, { commands }) {
    if (command === undefined) return overviewCard(commands);
    const found = commands.find(({ name }) => name === bareName(command));
    if (found) return commandCard(found);
    throw new UserError(
      `There is no command ${echo(command)}. There are: ${commands.map(({ name }) => name).join(', ')}.`,
    );
  },
});
