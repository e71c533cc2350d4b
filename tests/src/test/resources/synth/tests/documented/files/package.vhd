package settings is
  constant level : bit := '1';
end;
