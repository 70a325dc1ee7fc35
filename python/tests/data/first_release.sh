# A script written against release 0.1.0. It must never be changed, nor may first_release.txt, which is what it printed.
irred factor "2x^3 + 2x^2 - 2x - 2" "x^-2/4 - 1" --threads 2 --seed 3 --timeout 600 --max-memory 1G
irred factor "x^4 + 1" --mod 3 --algorithm berlekamp --format json
irred factor "x^2 + x + 1" --mod 2^2 --format json
irred factor "y^2 - 2x^2" --ext "a^2 - 2" --vars y,x --format latex
irred factor "x^2 + y^2" --absolute --format json
irred factor "[1, 0, -4]" --coefficients descending --format python
irred squarefree "x^5 - x^3" --format mathematica
irred irreducible "x^4 + x + 1" --mod 2 --primitive --format json
irred roots "2x^3 - x^2" --format json
irred expand "(x + y)^2"
irred gcd "6x^2 - 6y^2" "-4x - 4y" --format json
irred resultant "x - t^2" "y - t^3" --in t
irred lift "x^2 + 1" --mod 5 --precision 3 --format json
irred example swinnerton-dyer 2 | irred factor --mod 5
printf 'x^2 - 1\nx +* 1\n' > inputs.txt
irred factor -f inputs.txt
echo "status $?"
irred factor x --mod 6
echo "status $?"
irred factor "x^4 - 10x^2 + 1" --certificate proof.jsonl && irred verify proof.jsonl
irred lll "[[1 0] [7 2]]" --delta 0.75 --eta 0.5 --format json
irred minpoly 1.6180339887498948482
irred relation 1 1.6180339887498948482 2.6180339887498948482
