"""The only importer of OpenSees and opsvis: models as data, analyses, recorders and workers."""

from taishin.engine.live import opensees
from taishin.engine.modal import Modes, natural_modes
from taishin.engine.model import Model, Stage
from taishin.engine.response import Response
from taishin.engine.static import Limit, Push
from taishin.engine.transient import Newmark

__all__ = ["Limit", "Model", "Modes", "Newmark", "Push", "Response", "Stage", "natural_modes", "opensees"]
