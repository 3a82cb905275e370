"""A shop's orders, read from comma-separated lines and printed as a receipt."""

ITEMS = ["green tea", "rye bread", "olive oil", "brown rice", "honey", "sea salt", "oat milk"]


def make_text(count):
    lines = []
    for i in range(count):
        item = ITEMS[i * 5 % len(ITEMS)]
        lines.append(f"{1000 + i}, {item} ,{i % 9 + 1}, {i * 37 % 20}.{i * 13 % 100:02d}")
    return "\n".join(lines)


def parse(line):
    number, item, quantity, price = [field.strip() for field in line.split(",")]
    return {
        "number": int(number),
        "item": item.title(),
        "quantity": int(quantity),
        "price": float(price),
    }


def receipt_line(order):
    cost = order["quantity"] * order["price"]
    return f"#{order['number']:06d} {order['item']:<12}{order['quantity']:>3} {cost:8.2f}"


text = make_text(5000)
width = 0
for _ in range(10):
    orders = [parse(line) for line in text.splitlines()]
    receipt = [receipt_line(order) for order in orders if order["quantity"] > 1]
    width += len("\n".join(receipt))
print(receipt[0])
print(receipt[-1])
print(len(receipt), width)
