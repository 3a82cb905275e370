"""Names for the built-in types that have none of their own."""

import sys as _sys

from _annotations import GenericAlias, NoneType, UnionType

FunctionType = LambdaType = type(lambda: None)
CodeType = type((lambda: None).__code__)
MethodType = type((lambda: None).__get__(0))
BuiltinFunctionType = BuiltinMethodType = type(len)
GeneratorType = type(item for item in ())
ModuleType = type(_sys)
EllipsisType = type(...)
NotImplementedType = type(NotImplemented)
TracebackType, FrameType = traceback, frame
del traceback, frame


class SimpleNamespace:
    """An object that is nothing but the attributes it is given."""

    def __init__(self, /, **attributes):
        self.__dict__.update(attributes)

    def __repr__(self):
        name = "namespace" if type(self) is SimpleNamespace else type(self).__name__
        return f"{name}({', '.join([f'{key}={value!r}' for key, value in vars(self).items()])})"

    def __eq__(self, other):
        return vars(self) == vars(other) if isinstance(other, SimpleNamespace) else NotImplemented


class MappingProxyType:
    """A view of a mapping, through which it cannot be changed."""

    __class_getitem__ = classmethod(GenericAlias)

    def __init__(self, mapping):
        self._mapping = mapping

    def __repr__(self):
        return f"mappingproxy({self._mapping!r})"


def _forwarder(name):
    return lambda self, *args: getattr(self._mapping, name)(*args)


for _name in """__contains__ __eq__ __getitem__ __iter__ __len__ __or__ __reversed__ __str__
    copy get items keys values""".split():
    setattr(MappingProxyType, _name, _forwarder(_name))
MappingProxyType.__name__ = MappingProxyType.__qualname__ = "mappingproxy"
MappingProxyType.__module__ = "builtins"
