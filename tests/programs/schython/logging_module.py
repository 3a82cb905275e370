"""The module `logging`.

>>> import io, logging
>>> class Screen:
...     write = staticmethod(lambda text: print(text, end=""))
...     flush = staticmethod(lambda: None)
>>> logging.basicConfig(stream=Screen(), level="INFO")
>>> logging.debug("hidden"); logging.info("%d apples and %s", 3, "a pear")
INFO:root:3 apples and a pear
>>> shop, till = logging.getLogger("shop"), logging.getLogger("shop.till")
>>> shop.setLevel(logging.DEBUG)
>>> till.debug("%(coins)d coins", {"coins": 4}); till
DEBUG:shop.till:4 coins
<Logger shop.till (DEBUG)>
>>> book = io.StringIO()
>>> handler = logging.StreamHandler(book)
>>> handler.setLevel(logging.ERROR)
>>> handler.setFormatter(logging.Formatter("{levelname:>8} in {funcName}: {message}", style="{"))
>>> shop.addHandler(handler)
>>> shop.propagate = False
>>> def share(people):
...     try:
...         return 10 / people
...     except ZeroDivisionError:
...         till.warning("odd")
...         till.exception("nobody came")
>>> share(0)
>>> book.getvalue().splitlines()[0], book.getvalue().splitlines()[-1]
('   ERROR in share: nobody came', 'ZeroDivisionError: division by zero')
>>> logging.disable(logging.ERROR)
>>> logging.error("hidden"); logging.critical("100%")
CRITICAL:root:100%
>>> shop.setLevel("loud")
Traceback (most recent call last):
ValueError: Unknown level: 'loud'
"""
