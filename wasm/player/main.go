//go:build js

// Command player is the engine behind <lcd-panel>.
package main

func main() {}
