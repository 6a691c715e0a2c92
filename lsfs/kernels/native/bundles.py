"""Named tuples that compiled code hands on as one pointer.

numba would copy every field of every array at each call, and spends most of its time on compiling
those copies.
"""

import hashlib
from functools import cache
from typing import Any, TypeVar

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.core.typing.typeof import typeof_impl
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    models,
    register_model,
    unbox,
)

Class = TypeVar("Class", bound=type)


class _Bundle(types.Type):
    def __init__(self, title: str, fields: dict[str, Any]) -> None:
        self.fields = fields
        super().__init__(name=f"{title}({', '.join(map(str, fields.values()))})")

    @property
    def mangling_args(self) -> Any:
        return "bundle_" + hashlib.sha256(self.name.encode()).hexdigest()[:16], ()


_array_types: dict[Any, Any] = {}


def _type_of_field(value: Any, context: Any) -> Any:
    """The field's numba type. Arrays' are kept: to build them would be a tenth of a short run."""
    if type(value) is not np.ndarray:
        return typeof_impl(value, context)
    key = value.dtype, value.ndim, value.flags.num
    if key not in _array_types:
        _array_types[key] = typeof_impl(value, context)
    return _array_types[key]


def bundle(kind: Class) -> Class:
    """Mark a named tuple that Python makes, and that compiled code only reads by name."""

    @cache
    def named(*fields: Any) -> _Bundle:
        return _Bundle(kind.__name__, dict(zip(kind._fields, fields, strict=True)))  # type: ignore[attr-defined]

    def type_of(value: Any, context: Any) -> _Bundle:
        return named(*(_type_of_field(field, context) for field in value))

    typeof_impl.register(kind)(type_of)
    return kind


@register_model(_Bundle)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Bundle) -> None:
        fields = [manager.lookup(field).get_value_type() for field in kind.fields.values()]
        self.layout = ir.LiteralStructType(fields)
        super().__init__(manager, kind, cgutils.voidptr_t)


@infer_getattr
class _Fields(AttributeTemplate):
    key = _Bundle

    def generic_resolve(self, kind: _Bundle, name: str) -> Any:
        return kind.fields.get(name)


@lower_getattr_generic(_Bundle)
def _read_field(context: Any, builder: Any, kind: _Bundle, value: Any, name: str) -> Any:
    fields = builder.bitcast(value, context.data_model_manager[kind].layout.as_pointer())
    field = builder.load(cgutils.gep_inbounds(builder, fields, 0, list(kind.fields).index(name)))
    field.set_metadata("invariant.load", builder.module.add_metadata([]))
    return field


@unbox(_Bundle)
def _lay_out(kind: _Bundle, given: Any, unboxer: Any) -> NativeValue:
    builder = unboxer.builder
    fields = cgutils.alloca_once(builder, unboxer.context.data_model_manager[kind].layout)
    failed = cgutils.false_bit
    for index, field in enumerate(kind.fields.values()):
        native = unboxer.unbox(field, unboxer.pyapi.tuple_getitem(given, index))
        builder.store(native.value, cgutils.gep_inbounds(builder, fields, 0, index))
        failed = builder.or_(failed, native.is_error)
    # Reads are marked as never changing, so the optimiser must not see that we have just written.
    pointer = builder.bitcast(fields, cgutils.voidptr_t)
    opaque = ir.FunctionType(pointer.type, [pointer.type])
    return NativeValue(
        builder.asm(opaque, "", "=r,0,~{memory}", [pointer], side_effect=True), failed
    )
