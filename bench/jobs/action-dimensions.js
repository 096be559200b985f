/** Actions in several coordinates. main.js describes a job. */
import { form } from "../peers.js";

const hasTerms = (count, ours) => ours.includes(`${count.toLocaleString("en")} terms`);

/** The counts are the numbers of connected multigraphs, by Burnside's lemma. */
function manyBody(order, graphs) {
  return {
    args: ["action", "--dim", "any", "--order", `${order}`, "-o", "action.txt"],
    agree: (_, ours) => hasTerms(graphs, ours),
  };
}

function oscillator(order) {
  return { args: ["action", "A*r^2/2 + g*r^4/24", "--dim", "2", "--order", `${order}`, "-o", "action.txt"] };
}

export default [
  manyBody(10, 3288),
  {
    args: ["action", "--dim", "3", "--order", "10", "-o", "action.txt"],
    peer: form("spatial-action.frm", "ORDER=10"),
    agree: (theirs, ours) => hasTerms(parseInt(theirs), ours),
  },
  oscillator(40),
];
