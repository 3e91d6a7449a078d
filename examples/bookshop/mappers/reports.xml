<?xml version="1.0" encoding="UTF-8"?>
<!-- No class goes with this file: the Reports service calls it by id. -->
<mapper namespace="reports">
  <cache/>

  <resultMap id="bestseller" type="map">
    <id property="bookId" column="id"/>
    <result property="title" column="title"/>
    <result property="sold" column="sold" javaType="int"/>
  </resultMap>

  <select id="bestsellers" resultMap="bestseller">
    select b.id, b.title, sum(l.quantity) as sold
    from order_line l
    join book b on b.id = l.book_id
    group by b.id, b.title
    order by sold desc, b.id
    limit #{limit}
  </select>
</mapper>
