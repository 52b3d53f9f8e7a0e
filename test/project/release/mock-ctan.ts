import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { onTestFinished } from "vitest";

const REQUIRED = ["pkg", "version", "author", "email", "uploader", "ctanPath", "license", "summary", "file"];

/**
 * CTAN's interface for submissions, on loopback. It knows the packages in `known`. `validate` and `upload` replace its
 * answer to that request: each gets the response to write to.
 */
export async function mockCtan({ known = ["tray"], ...answers } = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    const form = await new Response(body, { headers: request.headers }).formData();
    const action = request.url.replace("/submit/", "");
    requests.push({ action, form });
    if (answers[action]) return answers[action](response);
    const errors = REQUIRED.filter((name) => !form.has(name)).map((name) => ["ERROR", "Missing field", name]);
    if (form.get("update") === "true" && !known.includes(form.get("pkg")))
      errors.push(["ERROR", "Updating non-existent package", form.get("pkg")]);
    if (errors.length > 0) return reply(409, errors)(response);
    return reply(200, action === "upload" ? [["INFO", "Upload succeeded"]] : [])(response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  return {
    address: `http://127.0.0.1:${server.address().port}/submit`,
    requests,
    actions: () => requests.map(({ action }) => action),
    close,
  };
}

export const reply = (status, remarks) => (response) => response.writeHead(status).end(JSON.stringify(remarks));
