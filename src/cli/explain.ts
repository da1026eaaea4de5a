import { explainCode } from '../insight/explanation.js';
import { codeLines, ruleLines } from '../insight/explanation-text.js';
import { describeRule } from '../insight/rule-docs.js';
import { findSubject } from '../insight/subject.js';
import { searchOtherFiles } from '../judge/mentions.js';
import { RULES } from '../rules/index.js';
import { writeJson, writeLines } from './output.js';
import { chosenRules, pathReader, withView, type ViewOptions } from './view.js';

export async function explain(name: string, options: ViewOptions): Promise<void> {
  const rule = RULES.find(({ id }) => id === name);
  if (rule) {
    const docs = await describeRule(rule);
    return options.format === 'json' ? writeJson(docs) : writeLines(ruleLines(docs));
  }
  const explanation = await withView({ all: true }, chosenRules(options), ({ repository, head, after }) => {
    const ruleNames = RULES.map(({ id }) => id);
    const subject = findSubject(after.graph, name, pathReader(repository), ruleNames);
    return explainCode(after, subject, (wanted) => searchOtherFiles(head, wanted));
  });
  return options.format === 'json' ? writeJson(explanation) : writeLines(codeLines(explanation));
}
