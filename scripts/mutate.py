"""Mutation testing: change one sign, factor or comparison at a time, and see whether a test fails.

    python scripts/mutate.py trace                  which tests reach which lines; again after any edit
    python scripts/mutate.py run --minutes 20       mutants in a seeded random order; goes on where it stopped
    python scripts/mutate.py report                 the score, and the mutants that no test noticed

Whatever part has been run is an unbiased sample. Mutants live in the memory of a forked process, so no source file is
written. A mutant that is still alive after `--budget` seconds of tests counts as a survivor, so the score is a lower
bound. Needs Linux or macOS.
"""

import argparse
import ast
import copy
import gc
import hashlib
import json
import os
import re
import resource
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import coverage
import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parents[1]
SOURCES = ("clt_design/design/**/*.py", "clt_design/calc/*.py", "clt_design/mechanics/*.py")
TESTS = ("tests/calc", "tests/design", "tests/mechanics", "tests/report/test_substitutions.py")
PYTEST = ("-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider")
IMPORT = ""  # coverage's context until the first test starts
MEMORY = 4 << 30

OPERATORS: dict[type[ast.AST], Callable[[], Any]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
}
PAIRS = (("min", "max"), ("minimum", "maximum"), ("argmin", "argmax"), ("any", "all"))
OPPOSITES = dict(PAIRS) | {b: a for a, b in PAIRS}


@dataclass(frozen=True)
class Mutant:
    id: str  # outlasts edits elsewhere in the file
    path: str
    index: int  # of the node, in the order of ast.walk
    changed: ast.AST
    line: int
    lines: Sequence[int]
    """Those of its statement; for a constant of the module, those that use it."""
    function: str | None  # the outermost one; None for what runs on import
    text: str


def changes(node: ast.AST) -> Iterator[ast.AST]:
    """What may stand in the place of `node`."""
    new: Any = copy.copy(node)
    match node:
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OPERATORS:
            new.op = OPERATORS[type(op)]()
            yield new
        case ast.Compare(ops=ops):
            for i, comparison in enumerate(ops):
                if type(comparison) in OPERATORS:
                    new = copy.copy(node)
                    new.ops = [*ops[:i], OPERATORS[type(comparison)](), *ops[i + 1 :]]
                    yield new
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            yield operand
        case ast.Call(func=ast.Name(id="abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield argument
        case ast.Name(id=name, ctx=ast.Load()) if name in OPPOSITES:
            new.id = OPPOSITES[name]
            yield new
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in OPPOSITES:
            new.attr = OPPOSITES[name]
            yield new
        case ast.Constant(value=int() | float() as value) if not isinstance(value, bool):
            new.value = value + 1 if (isinstance(value, int) and value < 10) or not value else type(value)(value * 1.1)
            yield new


def computing(node: ast.AST, statement: Any = None, function: str | None = None) -> Iterator[tuple[Any, Any, Any]]:
    """Each node with its statement and function, but for annotations, messages and decorators."""
    if isinstance(node, ast.JoinedStr | ast.Raise | ast.Assert):
        return
    statement = node if isinstance(node, ast.stmt) else statement
    yield node, statement, function
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns", "decorator_list"):
            inside = function or (node.name if isinstance(node, ast.FunctionDef) and field == "body" else None)
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from computing(child, statement, inside)


def uses(tree: ast.AST, statement: ast.stmt) -> list[int]:
    names = [ast.unparse(target) for target in statement.targets] if isinstance(statement, ast.Assign) else []
    return [node.lineno for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id in names]


def sources() -> list[Path]:
    return sorted(file for pattern in SOURCES for file in ROOT.glob(pattern))


def import_sources() -> None:
    """Also those that the program imports only when it needs them, or they would escape their change."""
    for file in sources():
        import_module(".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"))


def mutants(seed: int) -> list[Mutant]:
    found = []
    for file in sources():
        path, tree = file.relative_to(ROOT).as_posix(), ast.parse(file.read_bytes())
        indices = {node: i for i, node in enumerate(ast.walk(tree))}
        seen: Counter[str] = Counter()
        for node, statement, function in computing(tree):
            for changed in changes(node):
                text = f"{ast.unparse(node)}  ->  {ast.unparse(changed)}"
                name = f"{path} {function} {text}"
                seen[name] += 1
                lines = range(statement.lineno, statement.end_lineno + 1) if function else uses(tree, statement)
                key = digest(f"{name} {seen[name]}")
                text = f"{node.col_offset + 1}: {text}"
                found.append(Mutant(key, path, indices[node], changed, node.lineno, lines, function, text))
    return sorted(found, key=lambda mutant: digest(f"{seed} {mutant.id}"))


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@cache
def subjects(path: str) -> frozenset[str]:
    """The words of a file's folders and name, such as 'plate' and 'fire'."""
    return frozenset(re.findall("[a-z]+", path)) - {"clt", "design", "tests", "test", "py"}


def compiled(mutant: Mutant) -> CodeType:
    tree = ast.parse((ROOT / mutant.path).read_bytes())
    target = list(ast.walk(tree))[mutant.index]

    class Replace(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return mutant.changed if node is target else self.generic_visit(node)

    Replace().visit(tree)
    return compile(tree, ROOT / mutant.path, "exec")


def codes(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from codes(constant)


def without_shrinking() -> None:
    """Call it after conftest.py has loaded its profile, and before the tests are collected."""
    from hypothesis import Phase, settings

    settings.register_profile("mutants", settings(), phases=(Phase.explicit, Phase.generate))
    settings.load_profile("mutants")


class Caches:
    """A result that an earlier test left in a cache would hide the lines that made it."""

    def __init__(self) -> None:
        kind, modules = type(cache(abs)), ("clt_design.design", "clt_design.calc", "clt_design.mechanics", "tests.")
        self.caches = [each for each in gc.get_objects() if type(each) is kind and each.__module__.startswith(modules)]

    def clear(self) -> None:
        for each in self.caches:
            each.cache_clear()


class Tracer:
    """A pytest plugin that notes the lines and the processor time of each passing test, with those of its fixtures."""

    def __init__(self) -> None:
        self.coverage = coverage.Coverage(data_file=None, config_file=False, include=[f"{ROOT}/clt_design/*"])
        self.seconds: dict[str, float] = {}
        self.parts: dict[str, list[str]] = {}
        self.failed: set[str] = set()

    def pytest_collection_finish(self) -> None:
        self.caches = Caches()

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        if not report.passed:
            self.failed.add(report.nodeid)

    @pytest.hookimpl(wrapper=True)
    def pytest_fixture_setup(self, fixturedef: pytest.FixtureDef[Any], request: Any) -> Generator[None, Any, Any]:
        file = "" if fixturedef.scope == "session" else request.node.nodeid.partition("::")[0]
        return (yield from self.measured(f"{file} {fixturedef.argname}"))

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item: pytest.Function) -> Generator[None, Any, Any]:
        files = ("", item.nodeid.partition("::")[0])
        self.parts[item.nodeid] = [item.nodeid, *(f"{file} {name}" for file in files for name in item.fixturenames)]
        return (yield from self.measured(item.nodeid))

    def measured(self, context: str) -> Generator[None, Any, Any]:
        self.caches.clear()
        self.coverage.switch_context(context)
        start = time.process_time()
        try:
            return (yield)
        finally:
            self.seconds[context] = time.process_time() - start

    def traces(self) -> dict[str, Any]:
        data = self.coverage.get_data()
        lines: dict[str, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
        for file in data.measured_files():
            for line, contexts in data.contexts_by_lineno(file).items():
                for context in contexts:
                    lines[context][Path(file).relative_to(ROOT).as_posix()].add(line)
        traces = {}
        for test, parts in (self.parts | {IMPORT: [IMPORT]}).items():
            if test not in self.failed:
                paths = {path for part in parts for path in lines[part]}
                traces[test] = {
                    "seconds": sum(self.seconds.get(part, 0) for part in parts),
                    "lines": {path: sorted({n for part in parts for n in lines[part].get(path, ())}) for path in paths},
                }
        return traces


class Trial:
    """A pytest plugin that runs the given tests in order, up to the first failure."""

    def __init__(self, tests: Sequence[str]) -> None:
        self.tests = tests
        self.verdict = ("killed", "on import")

    def pytest_sessionstart(self) -> None:
        without_shrinking()

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if not session.testsfailed:
            self.verdict = self.run(session)
        return True

    def run(self, session: pytest.Session) -> tuple[str, str]:
        by_id = {item.nodeid: item for item in session.items}
        items = [by_id[test] for test in self.tests if test in by_id]
        for item, following in zip(items, [*items[1:], None], strict=False):
            item.repr_failure = item._repr_failure_py = lambda *_, **__: ""  # type: ignore[method-assign, assignment]
            if any(report.failed for report in runtestprotocol(item, log=False, nextitem=following)):
                return "killed", item.nodeid
        return "survived", f"{len(items)} tests"


class Runner:
    """A pytest plugin that collects the tests once, and forks for each mutant."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.results = read_results(options.results)
        traces = json.loads(options.traces.read_text())
        self.seconds = {test: trace["seconds"] + 0.01 for test, trace in traces.items()}
        self.reach: dict[str, dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
        for test, trace in traces.items():
            for path, lines in trace["lines"].items():
                for line in lines:
                    self.reach[path][line].add(test)
        self.kills: Counter[tuple[str, str | None, str]] = Counter()
        for file in options.results.parent.glob("*.jsonl"):
            for result in read_results(file).values():
                self.learn(result)

    def learn(self, result: dict[str, Any]) -> None:
        path, test = result["path"], result["by"]
        self.kills.update([(path, result["function"], test), (path, "", test), ("", "", test)])

    def pytest_sessionstart(self) -> None:
        without_shrinking()

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        options, end = self.options, time.monotonic() + 60 * self.options.minutes
        self.functions = [each for each in gc.get_objects() if type(each) is FunctionType]
        self.functions = [each for each in self.functions if each.__code__.co_filename.startswith(str(ROOT))]
        Caches().clear()
        gc.freeze()
        part, parts = options.part
        for mutant in mutants(options.seed)[part - 1 :: parts]:
            if time.monotonic() > end:
                break
            earlier = self.results.get(mutant.id)
            wanted = earlier and earlier["verdict"] not in ("killed", "hung") if options.survivors else not earlier
            if wanted and re.search(options.only, mutant.path):
                start = time.monotonic()
                verdict, by = self.judge(mutant, session)
                result = {key: getattr(mutant, key) for key in ("id", "path", "line", "function", "text")}
                result |= {"verdict": verdict, "by": by, "seconds": round(time.monotonic() - start, 2)}
                self.learn(result)
                with options.results.open("a") as file:
                    print(json.dumps(result), file=file)
        return True

    def reaching(self, mutant: Mutant) -> set[str]:
        lines = self.reach[mutant.path]
        tests: set[str] = set().union(*(lines.get(line, ()) for line in mutant.lines))
        if mutant.function:
            tests = lines.get(mutant.line) or tests
        if mutant.function and IMPORT not in tests:
            return tests
        nearest = (tests, set().union(*lines.values()), set(self.seconds))
        return next(each for each in nearest if each - {IMPORT}) | {IMPORT}

    def chosen(self, mutant: Mutant, tests: set[str]) -> list[str]:
        """The likeliest and quickest first, as many as fit the budget.

        A test is likely if it has killed mutants nearby, or reaches lines of that file which few others do, or if
        its own file is named after the same subject. Each further case of one test is less likely.
        """
        odds = dict.fromkeys(tests - {IMPORT}, 1.0)
        for rare in {frozenset(each) for each in self.reach[mutant.path].values()}:
            for test in rare & odds.keys():
                odds[test] += 30 / len(rare)
        for test in odds:
            near, far = self.kills[mutant.path, mutant.function, test], self.kills[mutant.path, "", test]
            odds[test] += 10 * near**0.5 + 5 * far**0.5 + self.kills["", "", test] ** 0.5
            odds[test] *= 4 ** len(subjects(mutant.path) & subjects(test.partition("::")[0]))
        cost: dict[str, float] = {}
        cases: Counter[str] = Counter()
        for test in sorted(odds, key=lambda test: (self.seconds[test] / odds[test], test)):
            cases[name := test.partition("[")[0]] += 1
            cost[test] = self.seconds[test] * cases[name] ** 0.5 / odds[test]
        chosen: list[str] = []
        left = self.options.budget
        for test in sorted(cost, key=cost.__getitem__):
            if self.seconds[test] <= left or not chosen:
                chosen.append(test)
                left -= self.seconds[test]
        return chosen

    def judge(self, mutant: Mutant, session: pytest.Session) -> tuple[str, str]:
        reaching = self.reaching(mutant)
        if not reaching:
            return "unreached", ""
        tests = self.chosen(mutant, reaching)
        reader, writer = os.pipe()
        if not (child := os.fork()):
            try:
                resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
                signal.setitimer(signal.ITIMER_PROF, 10 + 3 * sum(self.seconds[test] for test in tests))
                os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
                trial = Trial(tests)
                if IMPORT in reaching:
                    import_anew(mutant, trial)
                else:
                    self.patch(mutant)
                    trial.pytest_runtestloop(session)
                os.write(writer, json.dumps(trial.verdict).encode())
            finally:
                os._exit(0)
        os.close(writer)
        _, status = os.waitpid(child, 0)
        with os.fdopen(reader) as pipe:
            answer = pipe.read()
        if not answer:
            return "hung" if os.waitstatus_to_exitcode(status) == -signal.SIGPROF else "error", ""
        verdict, by = json.loads(answer)
        return verdict, f"{by} of {len(reaching - {IMPORT})}" if verdict == "survived" else by

    def patch(self, mutant: Mutant) -> None:
        """Give the functions that are already imported their changed code."""
        file = ROOT / mutant.path
        changed = {(code.co_qualname, code.co_firstlineno): code for code in codes(compiled(mutant))}
        for function in self.functions:
            code = function.__code__
            if code.co_filename == str(file) and mutant.function in code.co_qualname.split("."):
                function.__code__ = changed[code.co_qualname, code.co_firstlineno]


def import_anew(mutant: Mutant, trial: Trial) -> None:
    """Import the package and the tests again, for a change in what runs on import."""
    for name in [name for name in sys.modules if name.partition(".")[0] in ("clt_design", "tests", "conftest")]:
        del sys.modules[name]
    code, get_code = compiled(mutant), SourceFileLoader.get_code

    def mutated(loader: SourceFileLoader, name: str) -> CodeType | None:
        return code if loader.path == code.co_filename else get_code(loader, name)

    SourceFileLoader.get_code = mutated  # type: ignore[method-assign, assignment]
    pytest.main([*PYTEST, *sorted({test.partition("::")[0] for test in trial.tests})], plugins=[trial])


def read_results(file: Path) -> dict[str, dict[str, Any]]:
    lines = file.read_text().splitlines() if file.exists() else []
    return {result["id"]: result for result in map(json.loads, lines)}


def trace(options: argparse.Namespace) -> None:
    tracer = Tracer()
    with tracer.coverage.collect():
        import_sources()
        pytest.main([*PYTEST, *(options.tests or TESTS)], plugins=[tracer])
    kept = json.loads(options.traces.read_text()) if options.tests and options.traces.exists() else {}
    kept = {test: lines for test, lines in kept.items() if not test.startswith(tuple(options.tests))}
    options.traces.write_text(json.dumps(tracer.traces() | kept))


def run(options: argparse.Namespace) -> None:
    import_sources()
    runner = Runner(options)
    files = sorted({test.partition("::")[0] for test in runner.seconds} - {IMPORT})
    pytest.main([*PYTEST, *files], plugins=[runner])


def report(options: argparse.Namespace) -> None:
    results, everything = read_results(options.results), mutants(options.seed)
    tried = [mutant for mutant in everything if mutant.id in results and re.search(options.only, mutant.path)]
    alive = [mutant for mutant in tried if results[mutant.id]["verdict"] not in ("killed", "hung")]
    for mutant in sorted(alive, key=lambda mutant: (mutant.path, mutant.line)):
        result = results[mutant.id]
        print(f"{mutant.path}:{mutant.line}:{mutant.text}  [{result['verdict']} {result['by']}]")
    print(f"{len(tried) - len(alive)} killed of {len(tried)} tried; there are {len(everything)} mutants")


def main() -> None:
    commands = {command.__name__: command for command in (trace, run, report)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command", choices=commands)
    parser.add_argument("tests", nargs="*", help="trace only these files, and keep the other traces")
    parser.add_argument("--folder", type=Path, default=ROOT / ".mutants_cache", help="for the traces and the results")
    parser.add_argument("--seed", type=int, default=1, help="each seed has its own order and its own results")
    parser.add_argument("--minutes", type=float, default=float("inf"), help="stop after this time")
    parser.add_argument("--budget", type=float, default=10, help="seconds of tests for one mutant")
    parser.add_argument("--only", default="", help="only the source files whose path matches this pattern")
    parser.add_argument("--survivors", action="store_true", help="try the survivors again, and no others")
    parser.add_argument("--part", type=int, nargs=2, default=(1, 1), metavar=("I", "N"), help="process I of N")
    options = parser.parse_args()
    options.folder = options.folder.resolve()
    options.folder.mkdir(parents=True, exist_ok=True)
    options.traces, options.results = options.folder / "traces.json", options.folder / f"seed-{options.seed}.jsonl"
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # threads do not outlive a fork
    os.chdir(ROOT)
    sys.path.insert(0, str(ROOT))  # this checkout, not an installed one
    commands[options.command](options)


if __name__ == "__main__":
    main()
