r"""A grade book kept in a CSV file, and a report on it.

>>> save("grades.csv", MARKS)
>>> open("grades.csv").readlines()[:2]
['name,quiz,lab,exam\n', '"Able, A",91,78.5,88\n']
>>> book = load("grades.csv")
>>> report(book)
=============== Report ==============
"C" Charlie..  97.0%  A  ##########
Able, A......  85.8%  B  #########
Baker, B.....  38.7%  F  ####
quiz   median  91.0 spread 23.81
lab    median  78.5 spread 51.5
exam   median  88.0 spread 17.58
>>> json.dumps({name: letter(mean(marks)) for name, marks in book.items()}, sort_keys=True)
'{"\\"C\\" Charlie": "A", "Able, A": "B", "Baker, B": "F"}'
>>> load("grade.csv")
Traceback (most recent call last):
FileNotFoundError: [Errno 2] No such file or directory: 'grade.csv'
"""
import csv
import json
from statistics import mean, median, stdev

MARKS = [("Able, A", 91, 78.5, 88), ("Baker, B", 55, "", 61), ('"C" Charlie', 100, 97, 94)]


def save(path, rows):
    with open(path, "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["name", "quiz", "lab", "exam"])
        writer.writerows(rows)


def load(path):
    book = {}
    with open(path) as file:
        for row in csv.DictReader(file):
            name = row.pop("name")
            book[name] = [float(mark or 0) for mark in row.values()]
    return book


def letter(average):
    for grade, least in zip("ABCD", range(90, 50, -10)):
        if average >= least:
            break
    else:
        grade = "F"
    return grade


def report(book):
    width = max(map(len, book)) + 2
    print(" Report ".center(width + 24, "="))
    for name, marks in sorted(book.items(), key=lambda pair: (-sum(pair[1]), pair[0])):
        average = mean(marks)
        print(f"{name:.<{width}}{average / 100:7.1%} {letter(average):^3}", "#" * round(average / 10))
    for title, column in zip(("quiz", "lab", "exam"), zip(*book.values())):
        print("%-6s median %5.1f spread %s" % (title, median(column), round(stdev(column), 2)))
