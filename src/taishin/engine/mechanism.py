"""The freedom that nothing holds, where the stiffness is singular. Exported scripts embed this module."""

import numpy as np

from taishin.engine.session import AnalysisFailed, Array, Session

MOST_SEARCHED_EQUATIONS = 3000
SINGULAR = 1e-14
"""An eigenvalue below this, of the stiffness scaled to a unit diagonal, is rounding."""


def loose_freedom(session: Session, inertia: Array | None = None) -> str:
    """A sentence that names the freedom which moves most in a mechanism; empty if none is found.

    `inertia` adds to the stiffness of each freedom. This replaces the analysis in the live domain.
    """
    ops = session.ops
    names = [(node, number) for node in ops.getNodeTags() for number, _ in enumerate(ops.nodeDisp(node), 1)]
    if len(names) > MOST_SEARCHED_EQUATIONS:
        return ""
    try:
        stiffness = session.tangent()
    except (AnalysisFailed, ops.OpenSeesError):
        return ""
    equations = np.array([equation for node in ops.getNodeTags() for equation in ops.nodeDOFs(node)])
    free, size = equations >= 0, len(stiffness)
    if not size or not np.isfinite(stiffness).all():
        return ""
    if inertia is not None:
        stiffness += np.diag(np.bincount(equations[free], inertia[free], size))
    scales = np.sqrt(np.abs(stiffness.diagonal()))
    scales[scales == 0] = 1.0
    stiffness /= np.outer(scales, scales)
    # One solution from an arbitrary load is nearly all mechanism, if there is one.
    shape = np.linalg.solve(stiffness + SINGULAR * np.eye(size), np.cos(np.arange(size)) + 1.5)
    if np.linalg.norm(stiffness @ shape) > 10 * SINGULAR * np.linalg.norm(shape):
        return ""
    node, number = names[int(np.argmax(equations == np.abs(shape / scales).argmax()))]
    return f" Nothing holds freedom {number} of node {node}: fix it, or join it to the structure."
