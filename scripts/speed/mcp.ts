import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { GATE } from '../support/programs.js';
import { median } from './measure.js';
import type { Scratch } from './scratch.js';
import { oneSource } from './works.js';

type Question = (edited: string) => Record<string, unknown>;

const QUESTIONS: Record<string, Question> = {
  check: () => ({ base: 'HEAD' }),
  impact: () => ({ base: 'HEAD' }),
  explain: (name) => ({ name }),
  find_symbol: () => ({ query: 'probe' }),
  map: (focus) => ({ focus }),
  may_import: (from) => ({ from, to: 'pkg:probe' }),
};

/** For each tool, the median time from question to answer, each after an edit of one file that the server has not seen. */
export async function timeAnswers(scratch: Scratch, turns: number): Promise<[tool: string, milliseconds: number][]> {
  const client = new Client({ name: 'speed', version: '1' });
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [GATE, 'mcp', scratch.folder] }));

  async function answerTime(name: string, question: Question, turn: number): Promise<number> {
    const edited = oneSource(scratch.sources, turn);
    scratch.edit(edited);
    const start = performance.now();
    const { isError, content } = await client.callTool(
      { name, arguments: question(edited.join()) },
      { timeout: 600_000 },
    );
    if (isError) throw new Error(`${name} failed: ${JSON.stringify(content)}`);
    return performance.now() - start;
  }

  try {
    const medians: [string, number][] = [];
    for (const [name, question] of Object.entries(QUESTIONS)) {
      // Warm means that the server has answered this once, about another edit.
      await answerTime(name, question, turns);
      const times: number[] = [];
      for (let turn = 0; turn < turns; turn++) times.push(await answerTime(name, question, turn));
      medians.push([name, Math.round(median(times))]);
    }
    return medians;
  } finally {
    await client.close();
  }
}
