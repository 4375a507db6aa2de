"""A module of kernels as Cython, and its type stub.

Each kernel is exported as (layout, setup, *loops): its layout as JSON, then capsules that hold C
functions. None of these touches a Python object, so the driver calls them without the GIL.
"""

import re
from collections.abc import Callable

from ..kernels.functions import TABLE
from ..kernels.kernel import Kernel, MapReduce, Module, Scan
from .plan import Plan, Stage, plan
from .printer import banner, functions_used, identifier, json_literal, statements, wrap

_ARGUMENTS = "Constants c, State s, Columns w"
_TYPES = """\
from cpython.pycapsule cimport PyCapsule_New

cdef extern from "kernel.h" nogil:
    enum: BLOCK
    ctypedef double Column[BLOCK]
    ctypedef const double *Constants
    ctypedef double *State
    ctypedef Column *Columns
    double powi "symsde_powi"(double, int)"""
_EXPORT = """\
cdef object export(void *function):
    return PyCapsule_New(function, "symsde.kernel", NULL)"""

#: A loop over part of a block goes on to a multiple of this, so that it runs in whole vectors.
_RUN = 16


def source(module: Module) -> str:
    """The text of the `.pyx` file."""
    plans = [plan(kernel) for kernel in module.kernels]
    specials = [forms.cython.rstrip() for forms in functions_used(plans) if forms.cython]
    code = [*specials, _EXPORT, f"FACTS = {json_literal(module.facts)}"]
    code += [block for each in plans for block in _kernel(each)]
    head = [
        "# cython: language_level=3, cdivision=True",
        banner(module),
        "",
        _TYPES,
        *_library("\n".join(code)),
        *_declarations(plans),
    ]
    return "\n\n\n".join(["\n".join(head), *code]) + "\n"


def stub(module: Module) -> str:
    """The text of the `.pyi` file."""
    blocks = [banner(module), "FACTS: str"]
    for kernel in module.kernels:
        lines = [f"{kernel.name}: tuple[str, *tuple[object, ...]]", f'"""{kernel.doc}', ""]
        blocks.append("\n".join([*lines, *_signature(kernel), '"""']))
    return "\n\n".join(blocks) + "\n"


def _signature(kernel: Kernel) -> list[str]:
    parts = {"Scalars": [symbol.name for symbol in kernel.scalars]}
    if isinstance(kernel, MapReduce):
        parts["Series"] = [symbol.name for symbol in kernel.series]
    if isinstance(kernel, Scan):
        parts["State"] = [symbol.name for symbol in kernel.state]
    parts["Outputs"] = list(kernel.outputs)
    listed = [f"{part}: {', '.join(names)}" for part, names in parts.items() if names]
    return [line for text in listed for line in wrap(text, "")]


def _library(code: str) -> list[str]:
    declared = {"sqrt": "x", "fabs": "x"}
    declared |= {forms.name: forms.arguments for forms in TABLE.values() if forms.cython is None}
    called = set(re.findall(r"(\w+)\(", code))
    return [
        f'    double {name} "symsde_{name}"({re.sub(r"[a-z]+", "double", arguments)})'
        for name, arguments in declared.items()
        if name in called
    ]


def _declarations(plans: list[Plan]) -> list[str]:
    lines = [
        f"    STEP({each.kernel.name}_step)" for each in plans if isinstance(each.kernel, Scan)
    ]
    lines += [f"    LOOP({name})" for each in plans for name in _loop_names(each)]
    return ["", "cdef extern from *:", '    """', *lines, '    """'] if lines else []


def _loop_names(each: Plan) -> list[str]:
    name = each.kernel.name
    if isinstance(each.kernel, Scan):
        return [f"{name}_along", *([] if each.kernel.initial else [f"{name}_across"])]
    return [f"{name}_loop{k or ''}" for k in range(len(each.loop))]


def _kernel(each: Plan) -> list[str]:
    name, loops = each.kernel.name, _loop_names(each)
    setup = [
        *(f"# {line}" for line in (each.kernel.doc, *_signature(each.kernel))),
        f"cdef void {name}_setup(const double *p, double *c) noexcept nogil:",
        *_body(each.setup, _place),
    ]
    blocks = ["\n".join(setup)]
    if isinstance(each.kernel, Scan):
        step = f"{name}_step"
        head = (
            f'cdef void {step} "{step}"({_ARGUMENTS}, Py_ssize_t i, Py_ssize_t j) noexcept nogil:'
        )
        calls = ["i, 0)  # step i of one path", "i, i)  # one step of path i"]
        place = _filter_place if each.kernel.initial else _place
        blocks.append("\n".join([head, *_body(each.loop[0], place)]))
        for loop, call in zip(loops, calls, strict=False):
            blocks.append(_loop(loop, [], "n", [f"        {step}(c, s, w, {call}"]))
    else:
        blocks += [
            _loop(
                loop,
                _locals(stage),
                f"(n + {_RUN - 1}) & -{_RUN}",
                statements(stage, _place, " " * 8),
            )
            for loop, stage in zip(loops, each.loop, strict=True)
        ]
    exports = [f"    export(<void *>{function})," for function in (f"{name}_setup", *loops)]
    layout = json_literal(each.layout, "    ")
    return [*blocks, "\n".join([f"{name} = (", f"    {layout},", *exports, ")"])]


def _loop(name: str, variables: list[str], count: str, body: list[str]) -> str:
    head = f'cdef void {name} "{name}"({_ARGUMENTS}, int n) noexcept nogil:'
    loop = ["    cdef Py_ssize_t i", f"    for i in range({count}):"]
    return "\n".join([head, *variables, *loop, *body])


def _body(stage: Stage, place: Callable[[str, int], str]) -> list[str]:
    return [*_locals(stage), *statements(stage, place, "    ")]


def _locals(stage: Stage) -> list[str]:
    names = ", ".join(identifier(symbol) for symbol, _ in (*stage.loads, *stage.assignments))
    return [f"    cdef double {line.strip(', ')}" for line in wrap(names, " " * 16)]


def _place(array: str, index: int) -> str:
    return {"w": f"w[{index}][i]", "s": f"s[{index}*BLOCK + j]"}.get(array, f"{array}[{index}]")


def _filter_place(array: str, index: int) -> str:
    """A filter's state is packed. A block apart, its entries would evict each other from cache."""
    return f"s[{index}]" if array == "s" else _place(array, index)
