"""The three beam theories that a floor's key `method` chooses from.

`method.Method` says what each must give: a beam to analyse, and the checks of the stresses that its forces cause.
`timoshenko` and `gamma` find the stresses from M and V alone. `layered` splits each force in two.
"""

from clt_design.design.floor.methods.gamma import GammaMethod
from clt_design.design.floor.methods.layered import LayeredMethod
from clt_design.design.floor.methods.method import Method
from clt_design.design.floor.methods.timoshenko import TimoshenkoMethod

METHODS: dict[str, type[Method]] = {"timoshenko": TimoshenkoMethod, "layered": LayeredMethod, "gamma": GammaMethod}
