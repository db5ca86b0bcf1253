"""The starter files, and whether a student has changed more than their comments and layout."""

import ast
import warnings
from pathlib import Path

from analysis.core.problem import Problem

_FILES = {"majority": "starter", "heavy_hitters": "heavy_starter"}
_FORMS = ("", "_by_position")


def starter(problem: Problem, form: str = "") -> str:
    """The source of the file that a student starts from."""
    return Path(__file__).with_name(f"{_FILES[problem.function]}{form}.py").read_text("utf-8")


def is_unchanged(source: str, problem: Problem) -> bool:
    """Whether the file has the starter's function, and no other code."""
    return _statements(source) in (_statements(starter(problem, form)) for form in _FORMS)


def has_its_function(source: str, problem: Problem) -> bool:
    """Whether the starter's function is in the file, perhaps beside other code."""
    return any(_statements(starter(problem, form))[0] in _statements(source) for form in _FORMS)


def _statements(source: str) -> list[str]:
    """The file's statements, without its imports, docstrings and type annotations."""
    try:
        with warnings.catch_warnings(action="ignore"):
            _Essentials().visit(module := ast.parse(source))
        return [*map(ast.dump, module.body)]
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []


class _Essentials(ast.NodeTransformer):
    def visit(self, node: ast.AST) -> ast.AST | None:
        match node:
            case (
                ast.Expr(ast.Constant())
                | ast.Import()
                | ast.ImportFrom("collections.abc" | "typing")
            ):
                return None
            case ast.FunctionDef():
                node.returns = None
            case ast.arg():
                node.annotation = None
        return self.generic_visit(node)
