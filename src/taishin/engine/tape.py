"""What a time history records. Exported scripts embed this module.

Asking OpenSees for each value after each step would cost more than the step. So its own recorders write
all displacements, and the forces wanted, to scratch files, which are reduced a stretch at a time.
"""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from taishin.engine.session import AnalysisFailed, Array, Recorder
from taishin.engine.stiffness import Mesh

BEAM_COLUMNS = ["element", "axial_force", "shear_force", "start_moment", "end_moment", "curvature"]
NODE_COLUMNS = ["node", "horizontal_displacement", "vertical_displacement", "rotation"]

UNBALANCE, APPLIED = "reactionIncInertia", "unbalance"
"""OpenSees' names for the forces that are out of equilibrium at the nodes, and for the loads on them."""


class Scratch:
    """Files in `folder`: displacements, the forces of `elements`, and any other `nodal` responses.

    OpenSees cannot be asked for a row of these without giving one to the model's own recorders too. So each
    stretch starts from the last row of the one before.
    """

    def __init__(self, mesh: Mesh, folder: Path, elements: Sequence[int], nodal: Sequence[str]) -> None:
        self.mesh, self.folder, self.elements, self.nodal = mesh, folder, elements, nodal
        self.last: dict[str, Array] = {}

    def _first_rows(self) -> dict[str, Array]:
        mesh, ops = self.mesh, self.mesh.ops
        rows = {"disp": np.append(0.0, mesh.read(ops.nodeDisp)), "force": mesh.forces(self.elements).ravel()}
        if APPLIED in self.nodal:
            rows[APPLIED] = mesh.read(ops.nodeUnbalance)
        if UNBALANCE in self.nodal:
            rows[UNBALANCE] = np.zeros(mesh.masses.size)  # a stage starts in equilibrium
        return rows

    def start(self) -> None:
        """Begin new files."""
        ops, nodes = self.mesh.ops, ("-node", *self.mesh.nodes, "-dof", 1, 2, 3)
        self.last = self.last or self._first_rows()
        wanted = dict.fromkeys(self.nodal, ("Node", *nodes)) | {"disp": ("Node", "-time", *nodes)}
        wanted |= {"force": ("Element", "-ele", *self.elements)} if self.elements else {}
        self.recorders = []
        for name, (kind, *items) in wanted.items():
            (self.folder / name).write_bytes(b"")
            self.recorders.append(ops.recorder(kind, "-binary", str(self.folder / name), *items, name))

    def stop(self, times: Array) -> dict[str, Array]:
        """Close the files, and give each response at `times`. "force" is by element, freedom and step."""
        for recorder in self.recorders:
            self.mesh.ops.remove("recorder", recorder)
        files = {name: self._read(name) for name, first in self.last.items() if first.size}
        # A step that was cut up has left more rows than one.
        rows = np.searchsorted(files["disp"][:, 0], times[1:] - 1e-7)
        if rows.max(initial=-1) >= min(map(len, files.values())):
            raise AnalysisFailed(
                f"the scratch files in {self.folder.resolve()} are incomplete. Is the disk full?"
            )
        found = {"force": np.zeros((len(times), 0))}
        for name, file in files.items():
            found[name] = np.concatenate([self.last[name][None], file[rows]])
            self.last[name] = found[name][-1].copy()
        forces = found["force"].T.reshape(len(self.elements), 6, len(times))
        return found | {"disp": found["disp"][:, 1:], "force": forces}

    def _read(self, name: str) -> Array:
        row = np.dtype([("values", np.float64, self.last[name].shape), ("end", "V1")])
        rows: Array = np.fromfile(self.folder / name, row)["values"]
        return rows


def _force_query(recorder: Recorder) -> tuple[int, ...]:
    """The end forces (1 to 6) that a recorder asks for; none if it asks for something else."""
    _, *query = recorder.arguments[0]
    if recorder.command == "eleForce" and query:
        return tuple(query)
    whole = recorder.command == "eleForce" or (recorder.command, query) == ("eleResponse", ["force"])
    return (1, 2, 3, 4, 5, 6) if whole else ()


def _magnitudes(rows: Array) -> Array:
    largest: Array = np.maximum(rows.max(axis=-1), -rows.min(axis=-1))
    return largest


class Tape:
    """Fills the recorders' tables and the envelopes from displacements and from the forces of `elements`.

    `polled` are the recorders that these cannot serve, and that must be read after each step.
    """

    def __init__(self, mesh: Mesh, beams: Sequence[int], driven: Sequence[int]) -> None:
        self.mesh, self.beams, recorders = mesh, beams, mesh.session.recorders
        forced = [recorder for recorder in recorders if _force_query(recorder)]
        moved = [recorder for recorder in recorders if recorder.command == "nodeDisp"]
        self.polled = [recorder for recorder in recorders if recorder not in (*forced, *moved)]
        self.elements = list(dict.fromkeys([*beams, *(item[0] for r in forced for item in r.arguments)]))
        if missing := {*self.elements} - {*mesh.elements} | {
            item[0] for r in moved for item in r.arguments
        } - {*mesh.nodes}:
            raise AnalysisFailed(f"a recorder names {min(missing)}, which is not in the model")
        mesh.freedoms(self.elements)  # each must have two nodes
        for recorder in forced:
            if max(_force_query(recorder)) > 6:
                raise AnalysisFailed(f"the recorder {recorder.name} asks for a force beyond an element's six")
        for recorder in (*forced, *moved):
            recorder.read(mesh.ops)  # which fails unless the components fit
        place = {element: index for index, element in enumerate(self.elements)}
        self.force_rows = {
            r.name: [6 * place[item[0]] + end - 1 for item in r.arguments for end in _force_query(r)]
            for r in forced
        }
        self.displacement_columns = {
            r.name: [3 * mesh.place[node] + f - 1 for node, *one in r.arguments for f in one or (1, 2, 3)]
            for r in moved
        }
        for recorder in (recorder for recorder in self.polled if not recorder.command.startswith("node")):
            for element, *query in recorder.arguments:
                if element in driven and "deformation" not in f"{recorder.command}{query}".lower():
                    raise AnalysisFailed(
                        f"the recorder {recorder.name} would read the elastic stand-in of element {element}. "
                        'Record its "eleForce", which is corrected to the rule'
                    )
        self.springs = [index for index, element in enumerate(driven) if element in place]
        self.driven = [place[driven[index]] for index in self.springs]
        self.beam_freedoms = mesh.freedoms(beams)
        ends = mesh.read(mesh.ops.nodeCoord).reshape(-1, 2)[self.beam_freedoms[:, ::3] // 3]
        axes = ends[:, 1] - ends[:, 0]
        self.lengths = np.hypot(*axes.T)
        cosines, sines = axes.T / self.lengths
        self.to_local = np.array([[cosines, sines], [-sines, cosines]]).transpose(2, 0, 1)
        self.beam_peaks = np.zeros((len(beams), len(BEAM_COLUMNS) - 1))
        self.node_peaks = np.zeros(3 * len(mesh.nodes))

    def keep(self, displacements: Array, forces: Array, excess: Array, rows: slice) -> None:
        """Widen the envelopes, and add `rows` to the recorders' tables. `forces` are corrected in place."""
        relief = excess[:, self.springs].T
        forces[self.driven, 2] += relief
        forces[self.driven, 5] -= relief
        beams, ends = forces[: len(self.beams)], self.beam_freedoms
        curvatures = (
            _magnitudes((displacements[:, ends[:, 5]] - displacements[:, ends[:, 2]]).T) / self.lengths
        )
        peaks = np.column_stack(
            [_magnitudes(self.to_local @ beams[:, :2]), _magnitudes(beams[:, 2::3]), curvatures]
        )
        np.maximum(self.beam_peaks, peaks, out=self.beam_peaks)
        np.maximum(self.node_peaks, _magnitudes(displacements.T), out=self.node_peaks)
        tables = self.mesh.session.rows
        for name, columns in self.displacement_columns.items():
            tables[name].append(displacements[rows][:, columns])
        for name, items in self.force_rows.items():
            tables[name].append(forces.reshape(-1, len(displacements))[items, rows].T)

    def envelopes(self) -> dict[str, tuple[list[str], Array]]:
        """The largest magnitudes of the nodes' displacements and the beams' forces and mean curvatures."""
        return {
            "node_peaks": (NODE_COLUMNS, np.column_stack([self.mesh.nodes, self.node_peaks.reshape(-1, 3)])),
            "beam_peaks": (BEAM_COLUMNS, np.column_stack([self.beams, self.beam_peaks])),
        }
