;; Adds all products of the terms of two polynomials into a hash table, modulo many primes at once.
;;
;; An operand is two arrays: per term the number of its monomial as i32, and per term one f32 for each prime.
;; Each monomial has a head: hash i32, its number i32, 8 spare bytes, packed exponents.
;; An entry of the sum is: hash i32, the two monomials i32, products since the last reduction i32, packed
;; exponents, and one f64 for each prime. The table holds the addresses of entries, or 0.
(module
  (memory (export "memory") 1)
  ;; The number of primes, a multiple of 4; where the heads start; and their size, a multiple of 16.
  (global $primes (export "primes") (mut i32) (i32.const 0))
  (global $heads (export "heads") (mut i32) (i32.const 0))
  (global $headSize (export "headSize") (mut i32) (i32.const 0))
  ;; At address 0 stand the primes as f64, then their inverses, then the current row.
  (global $table (export "table") (mut i32) (i32.const 0))
  (global $tableBits (export "tableBits") (mut i32) (i32.const 0))
  ;; The address after the last entry, and the address that entries may not pass.
  (global $top (export "top") (mut i32) (i32.const 0))
  (global $limit (export "limit") (mut i32) (i32.const 0))

  ;; Brings each f64 at $at to its residue of least size.
  (func $reduce (param $at i32)
    (local $lane i32) (local $size i32) (local $x v128)
    (local.set $size (i32.shl (global.get $primes) (i32.const 3)))
    (loop $lanes
      (local.set $x (v128.load (i32.add (local.get $at) (local.get $lane))))
      (v128.store (i32.add (local.get $at) (local.get $lane))
        (f64x2.sub (local.get $x)
          (f64x2.mul (v128.load (local.get $lane))
            (f64x2.nearest (f64x2.mul (local.get $x) (v128.load (i32.add (local.get $size) (local.get $lane))))))))
      (br_if $lanes (i32.lt_u (local.tee $lane (i32.add (local.get $lane) (i32.const 16))) (local.get $size)))))

  ;; Enters the entries from $entry on into an empty table.
  (func (export "rehash") (param $entry i32)
    (local $slot i32) (local $cell i32)
    (block $done
      (loop $entries
        (br_if $done (i32.ge_u (local.get $entry) (global.get $top)))
        (local.set $slot (i32.mul (i32.load (local.get $entry)) (i32.const 0x9e3779b1)))
        (loop $probe
          (local.set $cell (i32.add (global.get $table)
            (i32.shl (i32.shr_u (local.get $slot) (i32.sub (i32.const 32) (global.get $tableBits))) (i32.const 2))))
          (local.set $slot (i32.add (local.get $slot) (i32.shl (i32.const 1) (i32.sub (i32.const 32) (global.get $tableBits)))))
          (br_if $probe (i32.load (local.get $cell))))
        (i32.store (local.get $cell) (local.get $entry))
        (local.set $entry (i32.add (local.get $entry)
          (i32.add (global.get $headSize) (i32.shl (global.get $primes) (i32.const 3)))))
        (br $entries))))

  ;; Adds $weight times each of $rows terms of a times all $columns terms of b. The strides are those of the
  ;; residues, in bytes. Returns how many rows are left: it stops before one whose entries might not fit.
  (func (export "multiply")
    (param $aMonomial i32) (param $aResidues i32) (param $aStride i32) (param $rows i32)
    (param $bMonomials i32) (param $bAllResidues i32) (param $bStride i32) (param $columns i32)
    (param $weight f64) (result i32)
    (local $headSize i32) (local $entrySize i32) (local $row i32) (local $rowEnd i32) (local $shift i32)
    (local $heads i32) (local $aHead i32) (local $bHead i32) (local $bMonomial i32) (local $bEnd i32) (local $bResidues i32)
    (local $hash i32) (local $slot i32) (local $cell i32) (local $entry i32) (local $count i32)
    (local $i i32) (local $from i32) (local $to i32)
    (local.set $heads (global.get $heads))
    (local.set $headSize (global.get $headSize))
    (local.set $entrySize (i32.add (local.get $headSize) (i32.shl (global.get $primes) (i32.const 3))))
    (local.set $row (i32.shl (global.get $primes) (i32.const 4)))
    (local.set $rowEnd (i32.mul (global.get $primes) (i32.const 24)))
    (local.set $shift (i32.sub (i32.const 32) (global.get $tableBits)))
    (local.set $bEnd (i32.add (local.get $bMonomials) (i32.shl (local.get $columns) (i32.const 2))))
    (loop $eachRow
      (if (i32.gt_u (local.get $columns) (i32.div_u (i32.sub (global.get $limit) (global.get $top)) (local.get $entrySize)))
        (then (return (local.get $rows))))

      ;; The row is the weight times one term of a.
      (local.set $from (local.get $aResidues))
      (local.set $i (local.get $row))
      (loop $scale
        (v128.store (local.get $i)
          (f64x2.mul (f64x2.splat (local.get $weight)) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $from)))))
        (local.set $from (i32.add (local.get $from) (i32.const 8)))
        (br_if $scale (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $rowEnd))))
      (call $reduce (local.get $row))

      (local.set $aHead (i32.add (local.get $heads) (i32.mul (i32.load (local.get $aMonomial)) (local.get $headSize))))
      (local.set $bMonomial (local.get $bMonomials))
      (local.set $bResidues (local.get $bAllResidues))
      (loop $eachColumn
        (local.set $bHead (i32.add (local.get $heads) (i32.mul (i32.load (local.get $bMonomial)) (local.get $headSize))))
        ;; Hashes and packed exponents both add when monomials multiply.
        (local.set $hash (i32.add (i32.load (local.get $aHead)) (i32.load (local.get $bHead))))
        (local.set $slot (i32.mul (local.get $hash) (i32.const 0x9e3779b1)))
        (block $found
          (loop $probe
            (local.set $cell (i32.add (global.get $table) (i32.shl (i32.shr_u (local.get $slot) (local.get $shift)) (i32.const 2))))
            (local.set $i (i32.const 16))
            (if (local.tee $entry (i32.load (local.get $cell)))
              (then
                (local.set $slot (i32.add (local.get $slot) (i32.shl (i32.const 1) (local.get $shift))))
                (loop $compare
                  (br_if $probe (v128.any_true (v128.xor (v128.load (i32.add (local.get $entry) (local.get $i)))
                    (i32x4.add (v128.load (i32.add (local.get $aHead) (local.get $i)))
                      (v128.load (i32.add (local.get $bHead) (local.get $i)))))))
                  (br_if $compare (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $headSize))))
                (br $found))))
          (i32.store (local.get $cell) (local.tee $entry (global.get $top)))
          (global.set $top (i32.add (local.get $entry) (local.get $entrySize)))
          (i32.store (local.get $entry) (local.get $hash))
          (i32.store offset=4 (local.get $entry) (i32.load offset=4 (local.get $aHead)))
          (i32.store offset=8 (local.get $entry) (i32.load offset=4 (local.get $bHead)))
          (i32.store offset=12 (local.get $entry) (i32.const 0))
          (loop $pack
            (v128.store (i32.add (local.get $entry) (local.get $i))
              (i32x4.add (v128.load (i32.add (local.get $aHead) (local.get $i)))
                (v128.load (i32.add (local.get $bHead) (local.get $i)))))
            (br_if $pack (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $headSize))))
          (loop $clear
            (v128.store (i32.add (local.get $entry) (local.get $i)) (v128.const i32x4 0 0 0 0))
            (br_if $clear (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $entrySize)))))

        (local.set $to (i32.add (local.get $entry) (local.get $headSize)))
        (local.set $from (local.get $bResidues))
        (local.set $i (local.get $row))
        (loop $accumulate
          (v128.store (local.get $to) (f64x2.add (v128.load (local.get $to))
            (f64x2.mul (v128.load (local.get $i)) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $from))))))
          (v128.store offset=16 (local.get $to) (f64x2.add (v128.load offset=16 (local.get $to))
            (f64x2.mul (v128.load offset=16 (local.get $i)) (f64x2.promote_low_f32x4 (v128.load64_zero offset=8 (local.get $from))))))
          (local.set $to (i32.add (local.get $to) (i32.const 32)))
          (local.set $from (i32.add (local.get $from) (i32.const 16)))
          (br_if $accumulate (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 32))) (local.get $rowEnd))))

        ;; A product is about 2^46 at most, so 63 of them stay below 2^52, and exact.
        (local.set $count (i32.add (i32.load offset=12 (local.get $entry)) (i32.const 1)))
        (if (i32.eq (local.get $count) (i32.const 63))
          (then
            (call $reduce (i32.add (local.get $entry) (local.get $headSize)))
            (local.set $count (i32.const 0))))
        (i32.store offset=12 (local.get $entry) (local.get $count))

        (local.set $bResidues (i32.add (local.get $bResidues) (local.get $bStride)))
        (br_if $eachColumn (i32.lt_u (local.tee $bMonomial (i32.add (local.get $bMonomial) (i32.const 4))) (local.get $bEnd))))

      (local.set $aMonomial (i32.add (local.get $aMonomial) (i32.const 4)))
      (local.set $aResidues (i32.add (local.get $aResidues) (local.get $aStride)))
      (br_if $eachRow (local.tee $rows (i32.sub (local.get $rows) (i32.const 1)))))
    (i32.const 0)))
