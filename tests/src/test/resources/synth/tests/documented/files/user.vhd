library site;
entity user is port (y : out bit); end;
architecture rtl of user is begin y <= site.settings.level; end;
