"""Lines such as  a = k*(m - X)  and  f(T) = exp(-k*T)*X,  written out where they are used."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter

from ..calculus import derivative
from ..constants import MAX_NODES, too_large, within_limits
from ..grammar import not_a_function
from ..syntax import FUNCTIONS, Line, Node, mistake_at, rewritten, substituted

#: The most nodes that all calls of functions may make.
_MOST_MADE = 5 * MAX_NODES


class Definitions:
    """The definitions in `text`. None may take a name that is `reserved`."""

    def __init__(self, text: str, lines: Sequence[Line], reserved: Collection[str]) -> None:
        self._text, self._made = text, 0
        self._heads, self._bodies = dict[str, Node](), dict[str, Node]()
        for left, right in lines:
            if fault := _fault(left, reserved, self._heads):
                raise mistake_at(text, left, fault)
            # No name in the text starts with a back-quote, so none is taken for an argument.
            hidden = {each.name: replace(each, name=f"`{each.name}") for each in left.args}
            self._heads[left.name], self._bodies[left.name] = left, substituted(right, hidden)
        self._uses = {name: self._among(body) for name, body in self._bodies.items()}
        try:
            for name in TopologicalSorter(self._uses).static_order():
                self._bodies[name] = self.written_out(self._bodies[name])
        except CycleError as error:
            first = self._heads[error.args[1][0]]
            message = f"{first.name} is defined through itself. Write it in other names."
            raise mistake_at(text, first, message) from None

    def __contains__(self, name: str) -> bool:
        return name in self._heads

    def written_out(self, node: Node) -> Node:
        """`node` without the names that are defined."""
        return within_limits(self._text, rewritten(node, self._meaning))

    def require_used(self, nodes: Sequence[Node]) -> None:
        """A definition that neither `nodes` nor another one uses is most often a slip."""
        used = set().union(*map(self._among, nodes), *self._uses.values())
        for name in (name for name in self._heads if name not in used):
            advice = "Use it, or remove the line."
            advice += " If it is an equation, each term needs dt, dW or dJ." * name.startswith("d")
            advice += (
                f" For a column that is seen with error, write {name} ~ normal(X, e)."
                * name[0].isupper()
            )
            advice += f" For a start, write {name[:-1].rstrip('_')}(0)." * name.endswith("0")
            message = f"{name} is defined but never used. {advice}"
            raise mistake_at(self._text, self._heads[name], message)

    def _among(self, node: Node) -> set[str]:
        return {_name(part) for part in node.walk()} & self._heads.keys()

    def _meaning(self, node: Node) -> Node | None:
        text, name = self._text, _name(node)
        if node.op == "change":
            message = "This cannot stand on the right. Write out its terms in dt and noise."
            raise mistake_at(text, node, message)
        if name not in self._heads:
            if node.op == "call":
                raise not_a_function(text, node, [*FUNCTIONS, *self._heads])
            return None
        body, formals = self._bodies[name], self._heads[name].args
        hidden, arguments = [f"`{each.name}" for each in formals], node.args or formals
        if len(arguments) != len(formals) or (name != node.name and len(formals) > 1):
            wanted = f"{name}({', '.join(f.name for f in formals)})" if formals else f"{name}*(...)"
            raise mistake_at(text, node, f"This does not match the definition. Write {wanted}.")
        if not formals:
            return body
        if not node.args and any(each.name in self._heads for each in formals):
            raise mistake_at(text, node, f"{name} is a function. Write {name}(...).")
        if name != node.name:
            body = within_limits(text, derivative(text, body, hidden[0]))
        self._made += sum(1 for _ in body.walk())
        if self._made > _MOST_MADE:
            raise too_large(text, node)
        return substituted(body, dict(zip(hidden, map(self.written_out, arguments), strict=True)))


def _name(node: Node) -> str:
    """The name that a node uses. f'(x) uses f."""
    return node.name.removesuffix("'") if node.op == "call" else node.name * (node.op == "name")


def _fault(left: Node, reserved: Collection[str], earlier: Collection[str]) -> str | None:
    formals = {argument.name for argument in left.args if argument.op == "name"}
    if left.name in reserved and left.args:
        return f"{left.name} is a variable. Only its start can be given, as {left.name}(0) = ..."
    if left.name in reserved:
        return f"{left.name} is already time, a variable or a covariate. Define another name."
    if [argument.op for argument in left.args] == ["number"] and not left.args[0].number:
        return (
            f"{left.name} has no equation, so it has no start. Name a state, or add d{left.name} "
            "= ..."
        )
    if len(formals) < len(left.args) or left.name != _name(left):
        return "A function is defined for names, as in f(x, y) = x*y. Write it so."
    if left.name in earlier or left.name in FUNCTIONS:
        return f"{left.name} is defined already. Rename this one."
    return None
