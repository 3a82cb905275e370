"""Writing a file, and reading it line by line."""
with open("lines.txt", "w") as file:
    for i in range(int(input())):
        file.write(f"line {i}\n")
with open("lines.txt") as file:
    print(sum(len(line.split()) for line in file))
