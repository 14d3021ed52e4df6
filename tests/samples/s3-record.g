rec( comment := "S3",
  generators := [ (1,2,3),
  PermList([2,1]) ] )
