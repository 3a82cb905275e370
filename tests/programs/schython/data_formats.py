r'''The json and csv modules.

>>> import csv, io, json
>>> record = {"b": [1, 2.5, None, True], "a": ("é\n😀",), "c": {}}
>>> print(json.dumps(record))
{"b": [1, 2.5, null, true], "a": ["\u00e9\n\ud83d\ude00"], "c": {}}
>>> print(json.dumps(record, indent=1, sort_keys=True, ensure_ascii=False))
{
 "a": [
  "é\n😀"
 ],
 "b": [
  1,
  2.5,
  null,
  true
 ],
 "c": {}
}
>>> json.loads(json.dumps(record)), json.loads(" [-0.5e1, 123456789012345678901, NaN] ")
({'b': [1, 2.5, None, True], 'a': ['é\n😀'], 'c': {}}, [-5.0, 123456789012345678901, nan])
>>> json.dumps({1: {2}, None: 0}, default=sorted, separators=(",", ":"))
'{"1":[2],"null":0}'
>>> json.load(io.StringIO('{"x": {"y": 1.5}}'), object_hook=lambda d: list(d.items()), parse_float=str)
[('x', [('y', '1.5')])]
>>> json.dumps({1})
Traceback (most recent call last):
TypeError: Object of type set is not JSON serializable
>>> record["b"].append(record)
>>> json.dumps(record)
Traceback (most recent call last):
ValueError: Circular reference detected
>>> json.loads('{"é": 1,\n }')
Traceback (most recent call last):
json.decoder.JSONDecodeError: Expecting property name enclosed in double quotes: line 2 column 2 (char 10)
>>> json.loads("[1] 2")
Traceback (most recent call last):
json.decoder.JSONDecodeError: Extra data: line 1 column 5 (char 4)

Fields are quoted when they need it, and read back the same.

>>> file = io.StringIO()
>>> csv.writer(file).writerows([["a,b", 'say "hi"', "two\nlines"], [1.5, None], [""]])
>>> file.getvalue()
'"a,b","say ""hi""","two\nlines"\r\n1.5,\r\n""\r\n'
>>> list(csv.reader(io.StringIO(file.getvalue())))
[['a,b', 'say "hi"', 'two\nlines'], ['1.5', ''], ['']]
>>> list(csv.reader(['1; "a"'], delimiter=";", skipinitialspace=True, quoting=csv.QUOTE_NONNUMERIC))
[[1.0, 'a']]
>>> list(csv.reader(['"open'], strict=True))
Traceback (most recent call last):
_csv.Error: unexpected end of data
>>> csv.writer(file, quoting=csv.QUOTE_NONE).writerow(["a,b"])
Traceback (most recent call last):
_csv.Error: need to escape, but no escapechar set

Rows as dicts.

>>> list(csv.DictReader(["x,y", "1", "", "2,3,4"]))
[{'x': '1', 'y': None}, {'x': '2', 'y': '3', None: ['4']}]
>>> file = io.StringIO()
>>> writer = csv.DictWriter(file, ["x", "y"], lineterminator="\n")
>>> writer.writeheader(), writer.writerow({"y": 1}), file.getvalue()
(4, 3, 'x,y\n,1\n')
>>> writer.writerow({"z": 1})
Traceback (most recent call last):
ValueError: dict contains fields not in fieldnames: 'z'
'''
