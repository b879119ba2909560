//go:build !purego

#include "textflag.h"

// Adds the 12 rows of A in Y12-Y14, times one element of B, to a column of the tile.
#define COLUMN(offset, top, middle, bottom) \
	VBROADCASTSD offset(DI), Y15; \
	VFMADD231PD  Y15, Y12, top; \
	VFMADD231PD  Y15, Y13, middle; \
	VFMADD231PD  Y15, Y14, bottom

#define STORE(top, middle, bottom) \
	VMOVUPD top, (DX); \
	VMOVUPD middle, 32(DX); \
	VMOVUPD bottom, 64(DX); \
	LEAQ    (DX)(R10*8), DX

// The 12 x 4 tile of C stays in Y0-Y11 for all k.
TEXT ·tile(SB), NOSPLIT, $0-56
	MOVQ k+0(FP), CX
	MOVQ a+8(FP), SI
	MOVQ lda+16(FP), R8
	MOVQ b+24(FP), DI
	MOVQ ldb+32(FP), R9
	MOVQ c+40(FP), DX
	MOVQ ldc+48(FP), R10
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y8, Y8, Y8
	VXORPD Y9, Y9, Y9
	VXORPD Y10, Y10, Y10
	VXORPD Y11, Y11, Y11

next:
	VMOVUPD (SI), Y12
	VMOVUPD 32(SI), Y13
	VMOVUPD 64(SI), Y14
	COLUMN(0, Y0, Y1, Y2)
	COLUMN(8, Y3, Y4, Y5)
	COLUMN(16, Y6, Y7, Y8)
	COLUMN(24, Y9, Y10, Y11)
	LEAQ (SI)(R8*8), SI
	LEAQ (DI)(R9*8), DI
	DECQ CX
	JNZ  next

	STORE(Y0, Y1, Y2)
	STORE(Y3, Y4, Y5)
	STORE(Y6, Y7, Y8)
	STORE(Y9, Y10, Y11)
	VZEROUPPER
	RET

TEXT ·axpy(SB), NOSPLIT, $0-56
	VBROADCASTSD alpha+0(FP), Y0
	MOVQ x_base+8(FP), SI
	MOVQ x_len+16(FP), CX
	MOVQ y_base+32(FP), DI

fours:
	CMPQ CX, $4
	JL   ones
	VMOVUPD     (DI), Y1
	VFMADD231PD (SI), Y0, Y1
	VMOVUPD     Y1, (DI)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JMP  fours

ones:
	TESTQ CX, CX
	JZ    done
	VMOVSD      (DI), X1
	VFMADD231SD (SI), X0, X1
	VMOVSD      X1, (DI)
	ADDQ $8, SI
	ADDQ $8, DI
	DECQ CX
	JMP  ones

done:
	VZEROUPPER
	RET

// Three sums run side by side to hide the latency of the multiply-add.
TEXT ·dot(SB), NOSPLIT, $0-56
	MOVQ x_base+0(FP), SI
	MOVQ x_len+8(FP), CX
	MOVQ y_base+24(FP), DI
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2

twelves:
	CMPQ CX, $12
	JL   fours
	VMOVUPD     (SI), Y3
	VMOVUPD     32(SI), Y4
	VMOVUPD     64(SI), Y5
	VFMADD231PD (DI), Y3, Y0
	VFMADD231PD 32(DI), Y4, Y1
	VFMADD231PD 64(DI), Y5, Y2
	ADDQ $96, SI
	ADDQ $96, DI
	SUBQ $12, CX
	JMP  twelves

fours:
	CMPQ CX, $4
	JL   fold
	VMOVUPD     (SI), Y3
	VFMADD231PD (DI), Y3, Y0
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JMP  fours

fold:
	VADDPD       Y1, Y2, Y1
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0

ones:
	TESTQ CX, CX
	JZ    done
	VMOVSD      (SI), X3
	VFMADD231SD (DI), X3, X0
	ADDQ $8, SI
	ADDQ $8, DI
	DECQ CX
	JMP  ones

done:
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

TEXT ·sweep(SB), NOSPLIT, $0-64
	VBROADCASTSD p+0(FP), Y0
	VBROADCASTSD beta+8(FP), Y1
	MOVQ l_base+16(FP), SI
	MOVQ l_len+24(FP), CX
	MOVQ w_base+40(FP), DI

fours:
	CMPQ CX, $4
	JL   ones
	VMOVUPD      (SI), Y2
	VMOVUPD      (DI), Y3
	VFNMADD231PD Y2, Y0, Y3
	VFMADD231PD  Y3, Y1, Y2
	VMOVUPD      Y3, (DI)
	VMOVUPD      Y2, (SI)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $4, CX
	JMP  fours

ones:
	TESTQ CX, CX
	JZ    done
	VMOVSD       (SI), X2
	VMOVSD       (DI), X3
	VFNMADD231SD X2, X0, X3
	VFMADD231SD  X3, X1, X2
	VMOVSD       X3, (DI)
	VMOVSD       X2, (SI)
	ADDQ $8, SI
	ADDQ $8, DI
	DECQ CX
	JMP  ones

done:
	VZEROUPPER
	RET
