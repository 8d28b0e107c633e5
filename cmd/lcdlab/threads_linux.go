//go:build cgo

package main

// Where there is a C compiler, package net links the C library. For each thread, glibc reserves 64 MiB of addresses
// for malloc and 8 MiB for a stack, which under "ulimit -v" leaves Go's own heap no room. Go needs neither.

/*
#cgo LDFLAGS: -pthread
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>

__attribute__((constructor)) static void reserve_less(void) {
#ifdef __GLIBC__
	pthread_attr_t defaults;
	mallopt(M_ARENA_MAX, 1);
	if (pthread_attr_init(&defaults) == 0 && pthread_attr_setstacksize(&defaults, 1 << 20) == 0) {
		pthread_setattr_default_np(&defaults);
	}
#endif
}
*/
import "C"
