"""`[gurobi]`: a term may tune Gurobi's search, but never write a file or name a server."""

import math
from dataclasses import replace

from ttcheck.findings import Finding
from ttcheck.read.cells.names import Names
from ttcheck.read.settings.toml_file import TomlFile, wrong

# A list of what is allowed, so that a parameter of a later Gurobi is safe until someone adds it.
_TUNING = """
    TimeLimit WorkLimit NodeLimit IterationLimit BarIterLimit SolutionLimit MemLimit SoftMemLimit
    MIPGap MIPGapAbs Cutoff BestBdStop BestObjStop
    Threads ThreadLimit Seed ConcurrentMIP ConcurrentMethod Method NodeMethod IISMethod
    MIPFocus BranchDir VarBranch Symmetry Disconnected DegenMoves
    Heuristics RINS SubMIPNodes MinRelNodes PumpPasses ZeroObjNodes StartNodeLimit PartitionPlace
    NoRelHeurTime NoRelHeurWork NoRelHeurSolutions
    ImproveStartGap ImproveStartNodes ImproveStartTime ImproveStartWork
    Presolve PrePasses PreCrush PreDepRow PreDual PreSparsify Aggregate AggFill DualReductions
    Cuts CutPasses CutAggPasses GomoryPasses BQPCuts CliqueCuts CoverCuts DualImpliedCuts
    FlowCoverCuts FlowPathCuts GUBCoverCuts ImpliedCuts InfProofCuts LiftProjectCuts MIPSepCuts
    MIRCuts MasterKnapsackCuts MixingCuts ModKCuts NetworkCuts ProjImpliedCuts RLTCuts
    RelaxLiftCuts StrongCGCuts SubMIPCuts ZeroHalfCuts
    NumericFocus IntegralityFocus ScaleFlag ObjScale Quad
    FeasibilityTol IntFeasTol OptimalityTol MarkowitzTol BarConvTol
    SimplexPricing NormAdjust Sifting SiftMethod Crossover CrossoverBasis BarOrder BarHomogeneous
    DisplayInterval OutputFlag LogToConsole
"""
TUNING = {name.lower(): name for name in _TUNING.split()}


def read_gurobi(toml: TomlFile) -> dict[str, int | float | str]:
    parameters = {}
    for name in toml.keys(("gurobi",)):
        if name.replace("_", "").lower() not in TUNING:
            toml.findings.append(_skipped(toml, name))
        elif (value := toml.get(("gurobi", name), _value, None)) is not None:
            parameters[name] = value
    return parameters


def _skipped(toml: TomlFile, name: str) -> Finding:
    help = (
        "a server or a key belongs in your own gurobi.lic; any parameter can go in the "
        "environment variable TTCHECK_GUROBI, or on the command line as --gurobi NAME=VALUE"
    )
    if meant := Names(TUNING.values()).nearest(name):
        help = f"did you mean {meant}? Otherwise, {help}"
    return Finding(
        "gurobi-parameter-skipped",
        "warning",
        f"{name} under [gurobi] in {toml.path.name} was skipped: "
        "a term may set only parameters that tune the search",
        (replace(toml.at(("gurobi", name)), value=""),),  # it may be a password
        help,
        (name,),
    )


def _value(value: object) -> int | float | str:
    if not isinstance(value, int | float | str) or (isinstance(value, float) and math.isnan(value)):
        raise wrong(value, "a number or text")
    return int(value) if isinstance(value, bool) else value
