"""Reading a log line by line, with generators, patterns and dates.

>>> with open("server.log", "w") as file:
...     print(LOG, file=file, end="")
>>> visits = list(parse(open("server.log")))
skipped line 3
>>> visits[0]
Visit(time=datetime.datetime(2024, 2, 28, 23, 59, 1), page='index.html', size=512)
>>> for day, group in groupby(visits, key=lambda visit: visit.time.date()):
...     print(f"{day:%a %d %b}", [visit.page for visit in group])
Wed 28 Feb ['index.html']
Thu 29 Feb ['notes.txt', 'index.html']
Fri 01 Mar ['a.png']
>>> print(visits[-1].time - visits[0].time)
1 day, 0:11:09
>>> Counter(visit.page for visit in visits).most_common(1)
[('index.html', 2)]
>>> average = running_average()
>>> next(average)
>>> [average.send(visit.size) for visit in visits]
[512.0, 1280.0, 1024.0, 18268.0]
>>> file.read()
Traceback (most recent call last):
ValueError: I/O operation on closed file.
"""
import re
from collections import Counter, namedtuple
from datetime import datetime
from itertools import groupby

LOG = """\
2024-02-28 23:59:01 GET /index.html 512
2024-02-29 08:00:30 GET /notes.txt 2048
restarting
2024-02-29 17:45:00 GET /index.html 512
2024-03-01 00:10:10 GET /a.png 70000
"""
Visit = namedtuple("Visit", "time page size")


def parse(lines):
    for number, line in enumerate(lines, 1):
        if found := re.search(r"^(?P<time>[\d-]+ [\d:]+) GET /(\S+) (\d+)$", line.rstrip()):
            yield Visit(datetime.strptime(found["time"], "%Y-%m-%d %H:%M:%S"), found.group(2), int(found[3]))
        else:
            print("skipped line", number)


def running_average():
    sizes = [(yield)]
    while True:
        sizes.append((yield sum(sizes) / len(sizes)))
