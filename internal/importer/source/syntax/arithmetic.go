package syntax

// Truth is 1 or 0.
func Truth(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// UnaryOp applies a prefix operator to an integer.
func UnaryOp(op string, a int64) int64 {
	switch op {
	case "-":
		return -a
	case "~":
		return ^a
	case "!":
		return Truth(a == 0)
	}
	return a
}

// BinaryOp applies an operator to integers. It fails where the result is undefined.
func BinaryOp(op string, a, b int64) (int64, bool) {
	switch op {
	case "+":
		return a + b, true
	case "-":
		return a - b, true
	case "*":
		return a * b, true
	case "/", "//", "%":
		if b == 0 {
			return 0, false
		} else if op == "%" {
			return a % b, true
		}
		return a / b, true
	case "**":
		power := int64(1)
		for range min(b, 64) {
			power *= a
		}
		return power, b >= 0
	case "&":
		return a & b, true
	case "&^":
		return a &^ b, true
	case "|":
		return a | b, true
	case "^":
		return a ^ b, true
	case "<<":
		return a << uint64(b), b >= 0
	case ">>":
		return a >> uint64(b), b >= 0
	}
	return compare(op, a, b)
}

func compare(op string, a, b int64) (int64, bool) {
	switch op {
	case "==":
		return Truth(a == b), true
	case "!=":
		return Truth(a != b), true
	case "<":
		return Truth(a < b), true
	case "<=":
		return Truth(a <= b), true
	case ">":
		return Truth(a > b), true
	case ">=":
		return Truth(a >= b), true
	case "&&":
		return Truth(a != 0 && b != 0), true
	case "||":
		return Truth(a != 0 || b != 0), true
	}
	return 0, false
}
