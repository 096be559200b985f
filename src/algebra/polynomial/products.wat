;; Adds all products of the terms of two polynomials into a hash table, modulo many primes at once.
;;
;; An operand is two arrays: per term the number of its monomial as i32, and per term one f32 for each prime.
;; Each monomial has a head: hash i32, its number i32, 8 spare bytes, packed exponents.
;; A row is a term of the shorter operand times a weight: its head, and one f64 for each prime.
;; An entry of the sum is: hash i32, the two monomials i32, products since the last reduction i32, packed
;; exponents, and one f64 for each prime. The table holds the addresses of entries, or 0.
(module
  (import "host" "memory" (memory 0))
  (import "host" "reduce" (func $reduce (param i32 i32)))
  ;; The number of primes, a multiple of 4; where the heads start; and their size, a multiple of 16.
  (global $primes (export "primes") (mut i32) (i32.const 0))
  (global $heads (export "heads") (mut i32) (i32.const 0))
  (global $headSize (export "headSize") (mut i32) (i32.const 0))
  (global $table (export "table") (mut i32) (i32.const 0))
  (global $tableBits (export "tableBits") (mut i32) (i32.const 0))
  ;; The address after the last entry, and the address that entries may not pass.
  (global $top (export "top") (mut i32) (i32.const 0))
  (global $limit (export "limit") (mut i32) (i32.const 0))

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

  ;; Makes $count terms of an operand, times $weight, into rows. The stride is that of the residues, in bytes.
  (func (export "prepare")
    (param $monomial i32) (param $residues i32) (param $stride i32) (param $count i32) (param $weight f64) (param $row i32)
    (local $head i32) (local $i i32)
    (loop $rows
      (local.set $head (i32.add (global.get $heads) (i32.mul (i32.load (local.get $monomial)) (global.get $headSize))))
      (local.set $i (i32.const 0))
      (loop $copy
        (v128.store (local.get $row) (v128.load (i32.add (local.get $head) (local.get $i))))
        (local.set $row (i32.add (local.get $row) (i32.const 16)))
        (br_if $copy (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (global.get $headSize))))
      (local.set $i (i32.const 0))
      (loop $scale
        (v128.store (i32.add (local.get $row) (i32.shl (local.get $i) (i32.const 3)))
          (f64x2.mul (f64x2.splat (local.get $weight))
            (f64x2.promote_low_f32x4 (v128.load64_zero (i32.add (local.get $residues) (i32.shl (local.get $i) (i32.const 2)))))))
        (br_if $scale (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 2))) (global.get $primes))))
      (call $reduce (global.get $primes) (local.get $row))
      (local.set $row (i32.add (local.get $row) (i32.shl (global.get $primes) (i32.const 3))))
      (local.set $monomial (i32.add (local.get $monomial) (i32.const 4)))
      (local.set $residues (i32.add (local.get $residues) (local.get $stride)))
      (br_if $rows (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Adds the rows from $rows to $rowsEnd times each of $count terms of an operand. Returns how many of those terms
  ;; are left: it stops before one whose entries might not fit.
  (func (export "multiply")
    (param $monomial i32) (param $residues i32) (param $stride i32) (param $count i32)
    (param $rows i32) (param $rowsEnd i32) (result i32)
    (local $headSize i32) (local $entrySize i32) (local $shift i32) (local $table i32) (local $head i32) (local $row i32)
    (local $hash i32) (local $slot i32) (local $cell i32) (local $entry i32) (local $added i32) (local $i i32) (local $from i32)
    (local.set $headSize (global.get $headSize))
    (local.set $entrySize (i32.add (local.get $headSize) (i32.shl (global.get $primes) (i32.const 3))))
    (local.set $shift (i32.sub (i32.const 32) (global.get $tableBits)))
    (local.set $table (global.get $table))
    (loop $eachTerm
      (if (i32.gt_u (i32.sub (local.get $rowsEnd) (local.get $rows)) (i32.sub (global.get $limit) (global.get $top)))
        (then (return (local.get $count))))
      (local.set $head (i32.add (global.get $heads) (i32.mul (i32.load (local.get $monomial)) (local.get $headSize))))
      (local.set $row (local.get $rows))
      (loop $eachRow
        ;; Hashes and packed exponents both add when monomials multiply.
        (local.set $hash (i32.add (i32.load (local.get $row)) (i32.load (local.get $head))))
        (local.set $slot (i32.mul (local.get $hash) (i32.const 0x9e3779b1)))
        (block $found
          (loop $probe
            (local.set $cell (i32.add (local.get $table) (i32.shl (i32.shr_u (local.get $slot) (local.get $shift)) (i32.const 2))))
            (local.set $i (i32.const 16))
            (if (local.tee $entry (i32.load (local.get $cell)))
              (then
                (local.set $slot (i32.add (local.get $slot) (i32.shl (i32.const 1) (local.get $shift))))
                (loop $compare
                  (br_if $probe (v128.any_true (v128.xor (v128.load (i32.add (local.get $entry) (local.get $i)))
                    (i32x4.add (v128.load (i32.add (local.get $row) (local.get $i)))
                      (v128.load (i32.add (local.get $head) (local.get $i)))))))
                  (br_if $compare (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $headSize))))
                (br $found))))
          (i32.store (local.get $cell) (local.tee $entry (global.get $top)))
          (global.set $top (i32.add (local.get $entry) (local.get $entrySize)))
          (i32.store (local.get $entry) (local.get $hash))
          (i32.store offset=4 (local.get $entry) (i32.load offset=4 (local.get $row)))
          (i32.store offset=8 (local.get $entry) (i32.load offset=4 (local.get $head)))
          (i32.store offset=12 (local.get $entry) (i32.const 0))
          (loop $pack
            (v128.store (i32.add (local.get $entry) (local.get $i))
              (i32x4.add (v128.load (i32.add (local.get $row) (local.get $i)))
                (v128.load (i32.add (local.get $head) (local.get $i)))))
            (br_if $pack (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $headSize))))
          (loop $clear
            (v128.store (i32.add (local.get $entry) (local.get $i)) (v128.const i32x4 0 0 0 0))
            (br_if $clear (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 16))) (local.get $entrySize)))))

        (local.set $from (local.get $residues))
        (local.set $i (local.get $headSize))
        (loop $accumulate
          (@repeat 2
            (v128.store offset=#16 (i32.add (local.get $entry) (local.get $i))
              (f64x2.add (v128.load offset=#16 (i32.add (local.get $entry) (local.get $i)))
                (f64x2.mul (v128.load offset=#16 (i32.add (local.get $row) (local.get $i)))
                  (f64x2.promote_low_f32x4 (v128.load64_zero offset=#8 (local.get $from)))))))
          (local.set $from (i32.add (local.get $from) (i32.const 16)))
          (br_if $accumulate (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 32))) (local.get $entrySize))))

        ;; A product is about 2^46 at most, so 63 of them stay below 2^52, and exact.
        (local.set $added (i32.add (i32.load offset=12 (local.get $entry)) (i32.const 1)))
        (i32.store offset=12 (local.get $entry) (local.get $added))
        (if (i32.eq (local.get $added) (i32.const 63))
          (then
            (i32.store offset=12 (local.get $entry) (i32.const 0))
            (call $reduce (global.get $primes) (i32.add (local.get $entry) (local.get $headSize)))))
        (br_if $eachRow (i32.lt_u (local.tee $row (i32.add (local.get $row) (local.get $entrySize))) (local.get $rowsEnd))))

      (local.set $monomial (i32.add (local.get $monomial) (i32.const 4)))
      (local.set $residues (i32.add (local.get $residues) (local.get $stride)))
      (br_if $eachTerm (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))
    (i32.const 0)))
