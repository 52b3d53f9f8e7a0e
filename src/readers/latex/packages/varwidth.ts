import { enterParagraphBox } from "../kernel/boxes.js";
import { leaveCell } from "../reader/alignment.js";
import { binding, environment } from "../reader/binding.js";

/** A box that is as wide as its text, and no wider than is given. */
export const varwidth = binding(() => ({
  environments: {
    varwidth: environment(
      "o o o m",
      (reader, _position, _height, _inner, most) => {
        const { builder, settler } = reader;
        const limit = most.points;
        builder.open({
          kind: "minipage",
          isolated: true,
          onClose(children, position) {
            const { width } = settler.measurer.line([{ type: "box", children }]);
            builder.place([{ type: "box", children, position, ...(width > limit && { width: { points: limit } }) }]);
          },
        });
        builder.frame.continued = true;
        leaveCell(reader);
        enterParagraphBox(reader, most);
      },
      (reader) => reader.builder.close("minipage"),
    ),
  },
}));
