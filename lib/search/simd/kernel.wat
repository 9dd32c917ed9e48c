;; Ranks some segments by their distance from each of some points, four points at a time, in
;; float32. `deno task make-kernel` compiles it. sieve.ts fills the memory and reads the result.
;;
;; A segment is given by its line, as seen from the origin: a unit vector u along it, how far the
;; origin is beside it, and where along u it starts and ends. For a point p,
;;
;;                      p
;;                      | beside = p × u + offset
;;       +--------+.....+---> u
;;     start     end  along = p · u              distance² = beside² + (along - nearest end)²
;;
;; A key is that square with the segment's number in place of its last 8 bits. Floats that are not
;; negative are in the same order as their bits, so the least key names the nearest segment.
;;
;; A point's reach is its least distance so far, or $limit if that is less, with room for rounding.
;; sieve.ts derives that room. The disc of this radius about the point holds its answer.
;;
;; The memory, in bytes. Each of the first six rows has 4 bytes for each of 128 points.
;;
;;      0  x      1024  the least key so far    2560  the reach
;;    512  y      1536  the second least        3072  for each of 256 segments, 20 bytes:
;;                2048  the third least               u.x, u.y, offset, start, end
;;
;; From 8192 on, four vectors tell how far the discs go west, south, east and north of the origin.
;; Each lane speaks for every fourth point.
(module
  (memory (export "memory") 1)

  ;; Takes the segments from $first up to but not including $last, of which there is at least one.
  (func (export "rank")
    (param $points i32) (param $first i32) (param $last i32) (param $limit f32) (param $slack f32)
    (local $point i32) (local $segment i32) (local $at i32)
    (local $x v128) (local $y v128) (local $ux v128) (local $uy v128)
    (local $along v128) (local $beside v128) (local $beyond v128) (local $key v128)
    (local $least v128) (local $second v128) (local $third v128) (local $reach v128)
    (local $west v128) (local $south v128) (local $east v128) (local $north v128)

    (loop $eachFourPoints
      (local.set $x (v128.load offset=0 (local.get $point)))
      (local.set $y (v128.load offset=512 (local.get $point)))
      (local.set $least (v128.load offset=1024 (local.get $point)))
      (local.set $second (v128.load offset=1536 (local.get $point)))
      (local.set $third (v128.load offset=2048 (local.get $point)))
      (local.set $segment (local.get $first))

      (loop $eachSegment
        (local.set $at (i32.mul (local.get $segment) (i32.const 20)))
        (local.set $ux (v128.load32_splat offset=3072 (local.get $at)))
        (local.set $uy (v128.load32_splat offset=3076 (local.get $at)))
        (local.set $beside
          (f32x4.add
            (f32x4.sub
              (f32x4.mul (local.get $x) (local.get $uy))
              (f32x4.mul (local.get $y) (local.get $ux)))
            (v128.load32_splat offset=3080 (local.get $at))))
        (local.set $along
          (f32x4.add
            (f32x4.mul (local.get $x) (local.get $ux))
            (f32x4.mul (local.get $y) (local.get $uy))))
        (local.set $beyond
          (f32x4.sub
            (local.get $along)
            (f32x4.pmin
              (f32x4.pmax (local.get $along) (v128.load32_splat offset=3084 (local.get $at)))
              (v128.load32_splat offset=3088 (local.get $at)))))
        (local.set $key
          (v128.or
            (v128.and
              (f32x4.add
                (f32x4.mul (local.get $beside) (local.get $beside))
                (f32x4.mul (local.get $beyond) (local.get $beyond)))
              (i32x4.splat (i32.const -256)))
            (i32x4.splat (local.get $segment))))

        ;; Put the key in its place among the three least.
        (local.set $third
          (i32x4.min_s (local.get $third) (i32x4.max_s (local.get $second) (local.get $key))))
        (local.set $second
          (i32x4.min_s (local.get $second) (i32x4.max_s (local.get $least) (local.get $key))))
        (local.set $least (i32x4.min_s (local.get $least) (local.get $key)))

        (local.set $segment (i32.add (local.get $segment) (i32.const 1)))
        (br_if $eachSegment (i32.lt_u (local.get $segment) (local.get $last))))

      (v128.store offset=1024 (local.get $point) (local.get $least))
      (v128.store offset=1536 (local.get $point) (local.get $second))
      (v128.store offset=2048 (local.get $point) (local.get $third))

      (local.set $reach
        (f32x4.add
          (f32x4.mul
            (f32x4.pmin (f32x4.sqrt (local.get $least)) (f32x4.splat (local.get $limit)))
            (f32x4.splat (f32.const 0x1.0004p0))) ;; 1 + 2^-14
          (f32x4.splat (local.get $slack))))
      (v128.store offset=2560 (local.get $point) (local.get $reach))
      (local.set $west (f32x4.pmax (local.get $west) (f32x4.sub (local.get $reach) (local.get $x))))
      (local.set $south (f32x4.pmax (local.get $south) (f32x4.sub (local.get $reach) (local.get $y))))
      (local.set $east (f32x4.pmax (local.get $east) (f32x4.add (local.get $reach) (local.get $x))))
      (local.set $north (f32x4.pmax (local.get $north) (f32x4.add (local.get $reach) (local.get $y))))

      (local.set $point (i32.add (local.get $point) (i32.const 16)))
      (br_if $eachFourPoints
        (i32.lt_u (local.get $point) (i32.mul (local.get $points) (i32.const 4)))))

    (v128.store (i32.const 8192) (local.get $west))
    (v128.store (i32.const 8208) (local.get $south))
    (v128.store (i32.const 8224) (local.get $east))
    (v128.store (i32.const 8240) (local.get $north))))
