"""Tell whether a student has changed the starter file, whatever its comments and layout."""

import ast
import warnings
from pathlib import Path

STARTER = Path(__file__).with_name("starter.py").read_text(encoding="utf-8")
ONLY_ADDED_TO = "Its majority function is still the starter's, but the file has other code too."


def is_unchanged(source: str) -> bool:
    """Whether the file has the starter's function, and no other code."""
    return _statements(source) == _statements(STARTER)


def has_its_function(source: str) -> bool:
    """Whether the starter's function is in the file, perhaps beside other code."""
    return _statements(STARTER)[0] in _statements(source)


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
