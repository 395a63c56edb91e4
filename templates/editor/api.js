// Requests to the server. Addresses are relative, so each carries the token of the page's own.

/** The server has answered, and has done nothing. */
export class Refusal extends Error {
  /** @param {Problem[]} problems */
  constructor(problems) {
    super(problems.map(({ cause, remedy }) => `${cause} ${remedy}`.trim()).join("\n"));
    this.problems = problems;
  }
}

/** @param {string} address @param {BodyInit} body */
async function post(address, body) {
  const response = await fetch(address, { method: "POST", body });
  if (response.status === 422 || response.status === 413) throw new Refusal((await response.json()).problems);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response.json();
}

/** @param {string} name A method of Session in calcdoc/editor/session.py. @param {object} [given] */
export const ask = (name, given = {}) => post(`api/${name}`, JSON.stringify(given));

/** @param {File} file @returns {Promise<string>} Its name in the project. */
export const upload = async (file) => (await post(`api/upload?name=${encodeURIComponent(file.name)}`, file)).name;

/** @param {unknown} error */
export const errorText = (error) =>
  error instanceof Refusal ? error.message : "calcdoc antwortet nicht. Läuft calcdoc edit noch?";
