"""What a time history records. Exported scripts embed this module.

Asking OpenSees for each value after each step would cost more than the step. So its own recorders write
all displacements, and the forces wanted, to scratch files, which are reduced a stretch at a time.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from taishin.engine.session import AnalysisFailed, Array, Recorder, Session
from taishin.engine.stiffness import Mesh

BEAM_COLUMNS = ["element", "axial_force", "shear_force", "start_moment", "end_moment", "moment", "curvature"]
NODE_COLUMNS = ["node", "horizontal_displacement", "vertical_displacement", "rotation"]


def _force_query(recorder: Recorder) -> tuple[int, ...]:
    """The end forces (1 to 6) that a recorder asks for; none if it asks for something else."""
    _, *query = recorder.arguments[0]
    if recorder.command == "eleForce" and query:
        return tuple(query)
    whole = recorder.command == "eleForce" or (recorder.command, query) == ("eleResponse", ["force"])
    return (1, 2, 3, 4, 5, 6) if whole else ()


class Tape:
    """The scratch files, in the working folder. `first` are elements whose forces are to come first.

    `polled` are the recorders that the files cannot serve, and that must be read after each step.
    """

    def __init__(
        self, session: Session, mesh: Mesh, first: Sequence[int], beams: Sequence[int], driven: Sequence[int]
    ) -> None:
        self.session, self.mesh, self.beams = session, mesh, beams
        forced = [recorder for recorder in session.recorders if _force_query(recorder)]
        wanted = [*first, *beams, *(item[0] for recorder in forced for item in recorder.arguments)]
        self.elements = list(dict.fromkeys(wanted))
        place = {element: index for index, element in enumerate(self.elements)}
        self.force_columns = {
            r.name: [6 * place[item[0]] + end - 1 for item in r.arguments for end in _force_query(r)]
            for r in forced
        }
        self.displacement_columns = {
            recorder.name: [
                3 * mesh.place[node] + freedom - 1
                for node, *one in recorder.arguments
                for freedom in one or (1, 2, 3)
            ]
            for recorder in session.recorders
            if recorder.command == "nodeDisp"
        }
        served = {*self.force_columns, *self.displacement_columns}
        self.polled = [recorder for recorder in session.recorders if recorder.name not in served]
        for recorder in self.polled:
            for element, *query in recorder.arguments if not recorder.command.startswith("node") else ():
                if element in driven and "deformation" not in f"{recorder.command}{query}".lower():
                    raise AnalysisFailed(
                        f"the recorder {recorder.name} would read the elastic stand-in of element {element}. "
                        'Record its "eleForce", which is corrected to the rule'
                    )
        self.springs = [index for index, element in enumerate(driven) if element in place]
        self.driven = [place[driven[index]] for index in self.springs]
        self.beam_items = [place[beam] for beam in beams]
        self.beam_freedoms = mesh.freedoms(beams)
        ends = mesh.read(session.ops.nodeCoord).reshape(-1, 2)[self.beam_freedoms[:, ::3] // 3]
        axes = ends[:, 1] - ends[:, 0]
        self.lengths = np.hypot(*axes.T)
        self.cosines, self.sines = axes.T / self.lengths
        self.beam_peaks = np.zeros((len(beams), len(BEAM_COLUMNS) - 1))
        self.node_peaks = np.zeros(3 * len(mesh.nodes))

    def start(self, unbalance: bool) -> None:
        """Begin new files, with the present state as their first row."""
        ops = self.session.ops
        nodes = ("-node", *self.mesh.nodes, "-dof", 1, 2, 3)
        self.recorders = [ops.recorder("Node", "-binary", "displacements", "-time", *nodes, "disp")]
        if self.elements:
            self.recorders.append(
                ops.recorder("Element", "-binary", "forces", "-ele", *self.elements, "force")
            )
        if unbalance:
            self.recorders.append(ops.recorder("Node", "-binary", "unbalance", *nodes, "reactionIncInertia"))
        ops.record()

    def stop(self, times: Array, unbalance: bool) -> tuple[Array, Array, Array | None]:
        """Close the files, and give the displacements, forces and unbalanced forces at `times`."""
        for recorder in self.recorders:
            self.session.ops.remove("recorder", recorder)
        width = 3 * len(self.mesh.nodes)
        nodal = self._read("displacements", width + 1)
        # A step that was cut up has left more rows than one.
        rows = np.searchsorted(nodal[:, 0], times - 1e-7)
        if rows[-1] >= len(nodal):
            raise AnalysisFailed(f"the scratch files in {Path.cwd()} are incomplete. Is the disk full?")
        forces = self._read("forces", 6 * len(self.elements))[rows] if self.elements else np.zeros(0)
        residual = self._read("unbalance", width)[rows] if unbalance else None
        return nodal[rows, 1:], forces.reshape(len(rows), len(self.elements), 6), residual

    @staticmethod
    def _read(name: str, width: int) -> Array:
        rows: Array = np.fromfile(name, np.dtype([("values", np.float64, (width,)), ("end", "V1")]))["values"]
        return rows

    def keep(self, displacements: Array, forces: Array, excess: Array, rows: slice) -> None:
        """Widen the envelopes, and add `rows` to the recorders' tables. `forces` are corrected in place."""
        forces[:, self.driven, 2] += excess[:, self.springs]
        forces[:, self.driven, 5] -= excess[:, self.springs]
        x, y, start, _, _, end = forces[:, self.beam_items].transpose(2, 0, 1)
        turns = displacements[:, self.beam_freedoms[:, 5]] - displacements[:, self.beam_freedoms[:, 2]]
        axial, shear = x * self.cosines + y * self.sines, y * self.cosines - x * self.sines
        peaks = [
            np.abs(v).max(axis=0) for v in (axial, shear, start, end, (end - start) / 2, turns / self.lengths)
        ]
        np.maximum(self.beam_peaks, np.transpose(peaks), out=self.beam_peaks)
        np.maximum(self.node_peaks, np.abs(displacements).max(axis=0), out=self.node_peaks)
        for name, columns in self.displacement_columns.items():
            self.session.rows[name].append(displacements[rows][:, columns])
        for name, columns in self.force_columns.items():
            self.session.rows[name].append(forces.reshape(len(forces), -1)[rows][:, columns])

    def envelopes(self) -> dict[str, tuple[list[str], Array]]:
        """The largest magnitudes: of each node's displacements, and of each beam's forces and mean curvature."""
        return {
            "node_peaks": (NODE_COLUMNS, np.column_stack([self.mesh.nodes, self.node_peaks.reshape(-1, 3)])),
            "beam_peaks": (BEAM_COLUMNS, np.column_stack([self.beams, self.beam_peaks])),
        }
