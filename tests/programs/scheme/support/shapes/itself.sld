(define-library (support shapes itself) (import (support shapes itself)))
