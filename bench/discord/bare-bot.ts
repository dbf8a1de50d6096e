// The yardstick: the least that discord.js needs to answer a command with an embed.
import { Client, Events } from 'discord.js';

const EMBED = { title: 'never_type', description: 'Nightly only.', color: 0xf0883e };

const client = new Client({ intents: [], rest: { api: process.env.DISCORD_API_URL } });
client.on(Events.InteractionCreate, async (interaction) => {
  if (interaction.isChatInputCommand())
    await interaction.reply({ embeds: [EMBED], allowedMentions: { parse: [] } });
});
client.once(Events.ClientReady, () => process.send?.('ready'));
await client.login(process.env.DISCORD_TOKEN);
